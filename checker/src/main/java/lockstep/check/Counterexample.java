package lockstep.check;

import java.util.List;
import java.util.Optional;
import lockstep.check.property.Violation;
import lockstep.check.search.Witness;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Event;
import lockstep.check.trace.Reordering;
import lockstep.check.trace.Replay;
import lockstep.check.trace.Schedule;
import lockstep.check.trace.Transcriber;
import lockstep.kernel.Console;
import lockstep.provenance.ThreadNames;

/**
 * A violation, and a schedule that has been seen to lead to it.
 *
 * @param input the standard input that the schedule reads, with one character for each byte, if it looks at any
 * @param holdsWithoutBuffers whether the program was verified under {@code sc}, so that a fence is missing
 * @param othersStarve if a reader or a writer starves, whether the other kind can too, if that is known
 * @param countingLoops if it goes round for ever, a sentence on each loop whose count was left out
 */
public record Counterexample(
        Violation violation,
        Schedule schedule,
        List<Event> events,
        List<Reordering> reorderings,
        ThreadNames threads,
        Optional<String> input,
        boolean holdsWithoutBuffers,
        Optional<Boolean> othersStarve,
        List<String> countingLoops) {
    /** What is reported is what the schedule does when it is replayed with no reductions. */
    static Counterexample confirm(StateSpace space, Witness witness, Console input) {
        Schedule schedule = Transcriber.transcribe(space, witness, input);
        RecordedInput recorded = new RecordedInput(input);
        Replay replay = Replay.of(space.state.scenario, schedule, recorded, true);
        if (replay.violation().isEmpty()
                && space.state.reductions.dead.isOn()
                && !witness.lap().isEmpty()) {
            // The lap has come back to where it began but for some dead value, which a replay cannot know to be one.
            throw space.state.reductions.dead.giveUp();
        }
        Violation violation = replay.violation()
                .filter(any -> replay.fitted())
                .orElseThrow(() -> new IllegalStateException("the schedule " + schedule.token() + " does not replay"));
        List<String> loops = witness.lap().isEmpty()
                ? List.of()
                : space.state.reductions.hiddenCounts().loops();
        return new Counterexample(
                violation,
                schedule,
                replay.events(),
                replay.reorderings(),
                replay.threads(),
                recorded.bytes(),
                false,
                Optional.empty(),
                loops);
    }

    Counterexample holdingWithoutBuffers(boolean holds) {
        return new Counterexample(
                violation, schedule, events, reorderings, threads, input, holds, othersStarve, countingLoops);
    }

    Counterexample withOthersStarving(boolean starve) {
        return new Counterexample(
                violation,
                schedule,
                events,
                reorderings,
                threads,
                input,
                holdsWithoutBuffers,
                Optional.of(starve),
                countingLoops);
    }
}
