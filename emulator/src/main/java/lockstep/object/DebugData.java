package lockstep.object;

import java.util.List;
import java.util.Map;
import lockstep.syntax.Statement;

/**
 * What a file holds for debuggers, as it was written. Most runs never ask, so it is not assembled until one does.
 *
 * @param sections the labels and directives of each {@code .debug} section, by its name
 */
public record DebugData(Map<String, List<Statement>> sections, List<FrameDirective> frames) {
    public static final DebugData NONE = new DebugData(Map.of(), List.of());

    /** A {@code .cfi} directive, which holds from a place in the code on. */
    public record FrameDirective(Anchor place, Statement.Command command) {}
}
