package lockstep.source;

import static java.util.Objects.requireNonNull;

/** A file that is missing, or is not text. */
public final class UnreadableSourceException extends Exception {
    private static final long serialVersionUID = 1;

    /** Makes the message "cannot read NAME: REASON". */
    public UnreadableSourceException(String name, String reason) {
        super("cannot read " + name + ": " + reason);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
