package lockstep.report;

import java.util.function.Consumer;
import lockstep.link.Instruction;
import lockstep.machine.observe.Observer;
import lockstep.text.DiagnosticText;

/** Passes on the warnings of a run. */
public final class WarningText implements Observer {
    private final Consumer<String> sink;

    public WarningText(Consumer<String> sink) {
        this.sink = sink;
    }

    @Override
    public void warn(Instruction instruction, String message) {
        sink.accept(DiagnosticText.at(instruction.source(), "warning", message));
    }
}
