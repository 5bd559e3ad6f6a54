package lockstep.cli;

import static java.util.Objects.requireNonNull;

/** Standard input is not lines of text. Unlike a refusal, which spoils one line, this ends the session. */
final class UnreadableInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnreadableInputException(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return requireNonNull(getMessage());
    }
}
