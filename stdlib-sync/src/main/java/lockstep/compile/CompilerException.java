package lockstep.compile;

import static java.util.Objects.requireNonNull;

/** A C file cannot be compiled. The reason is empty if the compiler's own messages have given it. */
public final class CompilerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    CompilerException(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
