package lockstep.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.check.property.Violation;
import lockstep.check.trace.Replay;
import lockstep.kernel.Inspectable;
import lockstep.link.Program;
import lockstep.machine.RunResult;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.Ending;

/** The result of a run, as JSON. Fields may be added to it, but never renamed or removed. */
public final class RunJson {
    private static final int FORMAT = 1;

    private record Summary(
            String outcome,
            Optional<String> violation,
            int status,
            String message,
            long cycles,
            List<CoreCounters> cores) {}

    private RunJson() {}

    public static String of(RunResult result, Program program, List<Variable> variables, Inspectable state) {
        String message = new EndingText(program).announcement(result.ending(), result.cycles());
        Summary summary = new Summary(
                outcome(result.ending()),
                sanitized(result.ending()),
                result.ending().status(),
                message,
                result.cycles(),
                result.cores());
        return write(summary, variables, state);
    }

    /** A replayed schedule has no caches or clocks, so each instruction counts as a cycle of one core. */
    public static String of(Replay replay, int status, List<Variable> variables) {
        String outcome = replay.violation()
                .map(violation -> outcomeOf(violation))
                .orElse(replay.status().isPresent() ? "exited" : "limit");
        String message = replay.violation().map(VerdictReport::sentence).orElse("");
        CoreCounters core = new CoreCounters(replay.instructions(), replay.instructions(), 0, 0, 0, 0, 0, 0, 0, 0);
        return write(
                new Summary(
                        outcome,
                        replay.violation().map(Violation::kind),
                        status,
                        message,
                        core.cycles(),
                        List.of(core)),
                variables,
                replay.state());
    }

    private static String write(Summary summary, List<Variable> variables, Inspectable state) {
        return Json.object(json -> {
            json.writeNumberField("format", FORMAT);
            json.writeStringField("outcome", summary.outcome());
            json.writeNumberField("status", summary.status());
            if (summary.violation().isPresent()) {
                json.writeStringField("violation", summary.violation().get());
            }
            json.writeStringField("message", summary.message().strip());
            json.writeNumberField("cycles", summary.cycles());
            json.writeNumberField("instructions", CoreCounters.instructionsOf(summary.cores()));
            Json.writeValues(json, variables, Variable.valuesOf(variables, state));
            json.writeArrayFieldStart("cores");
            for (CoreCounters core : summary.cores()) {
                writeCore(json, core);
            }
            json.writeEndArray();
        });
    }

    /** A run has fewer ways to end than there are kinds of violation, and its exit code tells which. */
    private static String outcomeOf(Violation violation) {
        return switch (violation.status()) {
            case Ending.DEADLOCK_STATUS -> "deadlock";
            case Ending.LIMIT_STATUS -> "limit";
            default -> violation.status() == Fault.Kind.ASSERTION.status() ? "assertion" : "fault";
        };
    }

    private static Optional<String> sanitized(Ending ending) {
        return ending instanceof Ending.Faulted faulted
                        && faulted.fault().kind().needsSanitizer()
                ? Optional.of(faulted.fault().kind().title())
                : Optional.empty();
    }

    private static String outcome(Ending ending) {
        if (ending instanceof Ending.Faulted faulted) {
            return faulted.status() == Fault.Kind.ASSERTION.status() ? "assertion" : "fault";
        }
        return ending instanceof Ending.Exited ? "exited" : ending instanceof Ending.Deadlocked ? "deadlock" : "limit";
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
