package lockstep.report;

import java.util.function.Consumer;
import lockstep.link.Instruction;
import lockstep.machine.observe.Observer;
import lockstep.text.DiagnosticText;
import lockstep.text.PlainText;

/** Passes on the warnings of a run. */
public final class WarningText implements Observer {
    private final Consumer<String> sink;

    public WarningText(Consumer<String> sink) {
        this.sink = sink;
    }

    @Override
    public void warn(Instruction instruction, String message) {
        if (instruction.isCompiled()) {
            String source = PlainText.source(instruction);
            sink.accept(PlainText.position(instruction) + ": warning: " + PlainText.visible(message) + "\n"
                    + (source.isEmpty() ? "" : "    " + source + "\n"));
        } else {
            sink.accept(DiagnosticText.at(instruction.source(), "warning", message));
        }
    }
}
