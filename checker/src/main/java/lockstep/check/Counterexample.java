package lockstep.check;

import java.util.List;
import java.util.Optional;
import lockstep.check.property.Violation;
import lockstep.check.search.StateSpace;
import lockstep.check.search.Witness;
import lockstep.check.state.Event;
import lockstep.check.trace.Replay;
import lockstep.check.trace.Schedule;
import lockstep.check.trace.Transcriber;
import lockstep.kernel.Console;

/**
 * A violation, and a schedule that has been seen to lead to it.
 *
 * @param input the standard input that the schedule reads, with one character for each byte, if it looks at any
 * @param holdsWithoutBuffers whether the program was verified under {@code sc}, so that a fence is missing
 */
public record Counterexample(
        Violation violation,
        Schedule schedule,
        List<Event> events,
        Optional<String> input,
        boolean holdsWithoutBuffers) {
    /** What is reported is what the schedule does when it is replayed with no reductions. */
    static Counterexample confirm(StateSpace space, Witness witness, Console input) {
        Schedule schedule = new Transcriber(space, input).transcribe(witness);
        RecordedInput recorded = new RecordedInput(input);
        Replay replay = Replay.of(space.state.scenario, schedule, recorded, true);
        Violation violation = replay.violation()
                .filter(any -> replay.fitted())
                .orElseThrow(() -> new IllegalStateException("the schedule " + schedule.token() + " does not replay"));
        return new Counterexample(violation, schedule, replay.events(), recorded.bytes(), false);
    }

    Counterexample holdingWithoutBuffers(boolean holds) {
        return new Counterexample(violation, schedule, events, input, holds);
    }
}
