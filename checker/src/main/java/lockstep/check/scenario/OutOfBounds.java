package lockstep.check.scenario;

import static java.util.Objects.requireNonNull;

/** The search cannot follow the program any further. */
public final class OutOfBounds extends RuntimeException {
    private static final long serialVersionUID = 1;

    public OutOfBounds(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
