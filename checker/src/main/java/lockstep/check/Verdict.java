package lockstep.check;

import java.util.List;
import java.util.Optional;
import lockstep.check.property.Violation;
import lockstep.check.state.Event;
import lockstep.check.trace.Schedule;
import lockstep.source.ByteStrings;

/**
 * What a search found.
 *
 * @param cutShort why it did not visit every state, if it did not
 * @param outcomes the distinct ways in which the program was seen to end
 */
public record Verdict(
        int states, Optional<Counterexample> counterexample, Optional<String> cutShort, List<Outcome> outcomes) {
    /** How a program ended: its output as one character for each byte, its status, and the values asked for. */
    public record Outcome(String output, int status, List<List<Long>> values) {
        /** The output as text. */
        public String text() {
            return ByteStrings.decode(output);
        }
    }

    /**
     * A violation, and a schedule that has been seen to lead to it.
     *
     * @param holdsWithoutBuffers whether the program was verified under {@code sc}, so that a fence is missing
     */
    public record Counterexample(
            Violation violation, Schedule schedule, List<Event> moments, boolean holdsWithoutBuffers) {}

    public boolean isVerified() {
        return counterexample.isEmpty() && cutShort.isEmpty();
    }
}
