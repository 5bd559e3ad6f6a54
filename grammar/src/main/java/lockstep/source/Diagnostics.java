package lockstep.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.source.Diagnostic.Severity;
import org.jspecify.annotations.Nullable;

/** Collects diagnostics, so that all can be listed in one go. */
public final class Diagnostics {
    /** A set, because a mistake inside {@code .rept} is still one mistake. */
    private final Set<Diagnostic> found = new LinkedHashSet<>();

    private boolean hasErrors;

    public void error(@Nullable Span span, String message) {
        found.add(new Diagnostic(Severity.ERROR, span, message));
        hasErrors = true;
    }

    public void error(SourceException problem) {
        error(problem.span(), problem.reason());
    }

    public void warning(@Nullable Span span, String message) {
        found.add(new Diagnostic(Severity.WARNING, span, message));
    }

    public void addAll(Diagnostics others) {
        found.addAll(others.found);
        hasErrors |= others.hasErrors;
    }

    public boolean hasErrors() {
        return hasErrors;
    }

    /** All of them, file by file in the order of the source, whichever pass found them. */
    public List<Diagnostic> inSourceOrder() {
        Map<String, List<Diagnostic>> byFile = new LinkedHashMap<>();
        for (Diagnostic diagnostic : found) {
            Span span = diagnostic.span();
            String file = span == null ? "" : span.line().outermost().file();
            byFile.computeIfAbsent(file, unused -> new ArrayList<>()).add(diagnostic);
        }
        List<Diagnostic> all = new ArrayList<>();
        for (List<Diagnostic> ofFile : byFile.values()) {
            ofFile.sort(Comparator.comparingInt(Diagnostics::lineNumber));
            all.addAll(ofFile);
        }
        return all;
    }

    private static int lineNumber(Diagnostic diagnostic) {
        Span span = diagnostic.span();
        return span == null ? 0 : span.line().outermost().number();
    }
}
