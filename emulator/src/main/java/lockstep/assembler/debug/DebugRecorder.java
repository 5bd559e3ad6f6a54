package lockstep.assembler.debug;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.assembler.section.SectionBuilder;
import lockstep.object.DebugData;
import lockstep.object.Section;
import lockstep.syntax.Statement;

/** Sets aside, unread, the statements that describe variables and call frames. */
public final class DebugRecorder {
    private final Map<String, List<Statement>> sections = new LinkedHashMap<>();
    private final List<DebugData.FrameDirective> frames = new ArrayList<>();

    /** Is shown every label and directive, and the section that it stands in. */
    public void note(Statement statement, SectionBuilder section) {
        if (section.kind() == Section.Kind.UNLOADED && section.name.startsWith(".debug_")) {
            sections.computeIfAbsent(section.name, name -> new ArrayList<>()).add(statement);
        } else if (statement instanceof Statement.Command command
                && command.keyword().startsWith(".cfi_")) {
            frames.add(new DebugData.FrameDirective(section.here(""), command));
        }
    }

    public DebugData finish() {
        return new DebugData(sections, frames);
    }
}
