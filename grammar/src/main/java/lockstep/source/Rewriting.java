package lockstep.source;

import java.util.List;
import java.util.Optional;

/**
 * How a preprocessor has made a line from the one that was written.
 *
 * @param replacements in order
 */
public record Rewriting(SourceLine written, List<Replacement> replacements) {
    /** Where the use of a macro stands in the written line, and where its text stands in the new one. */
    public record Replacement(int writtenStart, int writtenEnd, int start, int end) {}

    /** The written text behind a part of the new line. There is none if the part begins or ends inside a macro. */
    Optional<Span> behind(int start, int end) {
        int from = start;
        int to = end;
        for (Replacement each : replacements) {
            if ((start > each.start && start < each.end) || (end > each.start && end < each.end)) {
                return Optional.empty();
            }
            from = start >= each.end ? start + each.writtenEnd - each.end : from;
            to = end >= each.end && end > each.start ? end + each.writtenEnd - each.end : to;
        }
        return Optional.of(new Span(written, from, Math.max(from, to)));
    }
}
