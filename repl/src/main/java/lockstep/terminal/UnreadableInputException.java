package lockstep.terminal;

import static java.util.Objects.requireNonNull;

/** Standard input is not lines of text. Unlike a refusal, which spoils one line, this ends the session. */
public final class UnreadableInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnreadableInputException(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
