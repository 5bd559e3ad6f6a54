package lockstep.roster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.FileErrors;

/** The teacher's files or options cannot be used. The message says why; diagnostics, if any, say where. */
public final class GradingException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient List<Diagnostic> diagnostics;

    public GradingException(String reason) {
        super(reason, null, false, false);
        this.diagnostics = List.of();
    }

    public GradingException(Diagnostics found) {
        super("", null, false, false);
        this.diagnostics = found.inSourceOrder();
    }

    public static GradingException of(String action, Path file, IOException cause) {
        return new GradingException("cannot " + action + " " + file + ": " + FileErrors.reason(cause));
    }

    public String reason() {
        return requireNonNull(getMessage());
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
