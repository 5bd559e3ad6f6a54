package lockstep.request;

import static java.util.Objects.requireNonNull;

/** What the user asked for cannot be done. The message says why; if it is empty, that has been said. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Refusal(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
