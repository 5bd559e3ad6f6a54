package lockstep.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import lockstep.bytecode.Fault;
import lockstep.check.Replay;
import lockstep.kernel.Inspectable;
import lockstep.link.Program;
import lockstep.machine.CoreCounters;
import lockstep.machine.Ending;
import lockstep.machine.RunResult;

/** The result of a run, as JSON. Fields may be added to it, but never renamed or removed. */
public final class RunJson {
    private static final int FORMAT = 1;

    private RunJson() {}

    public static String of(RunResult result, Program program, List<Variable> variables, Inspectable state) {
        return Json.object(json -> {
            json.writeNumberField("format", FORMAT);
            json.writeStringField("outcome", outcome(result.ending()));
            json.writeNumberField("status", result.ending().status());
            json.writeStringField(
                    "message",
                    new EndingText(program).of(result.ending(), result.cycles()).strip());
            json.writeNumberField("cycles", result.cycles());
            json.writeNumberField("instructions", result.instructions());
            Json.writeValues(json, variables, valuesOf(variables, state));
            json.writeArrayFieldStart("cores");
            for (CoreCounters core : result.cores()) {
                writeCore(json, core);
            }
            json.writeEndArray();
        });
    }

    /** A replayed schedule has no caches or clocks, so each instruction counts as a cycle of one core. */
    public static String of(Replay replay, int status, List<Variable> variables) {
        String outcome = replay.violation()
                .map(violation -> switch (violation.kind()) {
                    case DEADLOCK -> "deadlock";
                    case LIVELOCK -> "limit";
                    case FAULT -> "fault";
                    default -> "assertion";
                })
                .orElse(replay.status().isPresent() ? "exited" : "limit");
        return Json.object(json -> {
            json.writeNumberField("format", FORMAT);
            json.writeStringField("outcome", outcome);
            json.writeNumberField("status", status);
            json.writeStringField(
                    "message",
                    replay.violation().map(VerdictReport::sentence).orElse("").strip());
            json.writeNumberField("cycles", replay.instructions());
            json.writeNumberField("instructions", replay.instructions());
            Json.writeValues(json, variables, valuesOf(variables, replay.state()));
            json.writeArrayFieldStart("cores");
            writeCore(json, new CoreCounters(replay.instructions(), replay.instructions(), 0, 0, 0, 0, 0, 0, 0));
            json.writeEndArray();
        });
    }

    private static String outcome(Ending ending) {
        if (ending instanceof Ending.Faulted faulted) {
            return faulted.fault().kind() == Fault.Kind.ASSERTION ? "assertion" : "fault";
        }
        return ending instanceof Ending.Exited ? "exited" : ending instanceof Ending.Deadlocked ? "deadlock" : "limit";
    }

    private static List<List<Long>> valuesOf(List<Variable> variables, Inspectable state) {
        return variables.stream().map(variable -> variable.values(state)).toList();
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
