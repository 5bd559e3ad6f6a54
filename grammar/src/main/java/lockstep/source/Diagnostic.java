package lockstep.source;

import org.jspecify.annotations.Nullable;

/**
 * Something to tell the author of a program.
 *
 * @param span where the cause is; null if it is in no one place
 */
public record Diagnostic(Severity severity, @Nullable Span span, String message) {
    /** An error stops the program from running; a warning does not. */
    public enum Severity {
        ERROR,
        WARNING
    }
}
