package lockstep.cli;

import static java.util.Objects.requireNonNull;

/** The user asked for something that cannot be done. The message says why; if it is empty, that has been said. */
final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UsageException(String reason) {
        super(reason, null, false, false);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
