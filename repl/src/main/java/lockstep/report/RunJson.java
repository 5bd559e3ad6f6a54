package lockstep.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import lockstep.bytecode.Fault;
import lockstep.link.Program;
import lockstep.machine.CoreCounters;
import lockstep.machine.Ending;
import lockstep.machine.Machine;
import lockstep.machine.RunResult;

/** The result of a run, as JSON. Fields may be added to it, but never renamed or removed. */
public final class RunJson {
    private static final int FORMAT = 1;

    private RunJson() {}

    public static String of(RunResult result, Program program, List<Variable> variables, Machine machine) {
        return Json.object(json -> {
            json.writeNumberField("format", FORMAT);
            json.writeStringField("outcome", outcome(result.ending()));
            json.writeNumberField("status", result.ending().status());
            json.writeStringField(
                    "message",
                    new EndingText(program).of(result.ending(), result.cycles()).strip());
            json.writeNumberField("cycles", result.cycles());
            json.writeNumberField("instructions", result.instructions());
            json.writeObjectFieldStart("values");
            for (Variable variable : variables) {
                writeValue(json, variable, machine);
            }
            json.writeEndObject();
            json.writeArrayFieldStart("cores");
            for (CoreCounters core : result.cores()) {
                writeCore(json, core);
            }
            json.writeEndArray();
        });
    }

    private static String outcome(Ending ending) {
        if (ending instanceof Ending.Faulted faulted) {
            return faulted.fault().kind() == Fault.Kind.ASSERTION ? "assertion" : "fault";
        }
        return ending instanceof Ending.Exited ? "exited" : ending instanceof Ending.Deadlocked ? "deadlock" : "limit";
    }

    private static void writeValue(JsonGenerator json, Variable variable, Machine machine) throws IOException {
        if (variable.count(machine) == 1) {
            json.writeNumberField(variable.name(), variable.element(machine, 0));
            return;
        }
        json.writeArrayFieldStart(variable.name());
        for (int i = 0; i < variable.count(machine); i++) {
            json.writeNumber(variable.element(machine, i));
        }
        json.writeEndArray();
    }

    private static void writeCore(JsonGenerator json, CoreCounters core) throws IOException {
        json.writeStartObject();
        json.writeNumberField("cycles", core.cycles());
        json.writeNumberField("instructions", core.instructions());
        json.writeNumberField("l1_hits", core.hits());
        json.writeNumberField("l1_misses", core.misses());
        json.writeNumberField("transfers", core.transfers());
        json.writeNumberField("invalidations", core.invalidations());
        json.writeNumberField("interrupts", core.interrupts());
        json.writeNumberField("spinning_cycles", core.spinning());
        json.writeNumberField("idle_cycles", core.idle());
        json.writeEndObject();
    }
}
