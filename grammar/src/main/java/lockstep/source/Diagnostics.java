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
    private static final int MOST = 100;

    /** A set, because a mistake inside {@code .rept} is still one mistake. */
    private final Set<Diagnostic> found = new LinkedHashSet<>();

    private int errors;

    public void error(@Nullable Span span, String message) {
        add(new Diagnostic(Severity.ERROR, span, message));
    }

    public void error(SourceException problem) {
        error(problem.span(), problem.reason());
    }

    public void warning(@Nullable Span span, String message) {
        add(new Diagnostic(Severity.WARNING, span, message));
    }

    public void addAll(Diagnostics others) {
        others.found.forEach(this::add);
    }

    public void add(Diagnostic diagnostic) {
        boolean isError = diagnostic.severity() == Severity.ERROR;
        boolean hasRoom = isError ? !isFull() : found.size() - errors < MOST;
        if (hasRoom && found.add(diagnostic)) {
            errors += isError ? 1 : 0;
        }
    }

    /** Whether there are so many errors that looking for more is of no use. */
    public boolean isFull() {
        return errors > MOST;
    }

    public boolean hasErrors() {
        return errors > 0;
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
        if (isFull()) {
            all.set(
                    all.size() - 1,
                    new Diagnostic(
                            Severity.ERROR, null, "there are more than " + MOST + " errors; the rest are not listed"));
        }
        return all;
    }

    private static int lineNumber(Diagnostic diagnostic) {
        Span span = diagnostic.span();
        return span == null ? 0 : span.line().outermost().number();
    }
}
