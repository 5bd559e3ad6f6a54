package lockstep.interleaving;

import java.util.List;
import java.util.Optional;
import lockstep.check.state.Event;
import lockstep.link.Instruction;

/**
 * One line that a thread has run, or a part of one; or a remark.
 *
 * @param place the first of its instructions that has a note, or else its first. A remark has none.
 * @param text what a remark says
 * @param isTelling whether the story cannot do without it
 * @param gap what has been left out just after it
 * @param depth how many handlers its core is in
 */
record Row(
        int thread,
        Optional<Instruction> place,
        String text,
        List<String> notes,
        boolean isTelling,
        Optional<Event.Gap> gap,
        int depth) {
    static Row remark(int thread, String text, List<String> notes) {
        return new Row(thread, Optional.empty(), text, notes, true, Optional.empty(), 0);
    }

    Row within(int handlers) {
        return new Row(thread, place, text, notes, isTelling, gap, handlers);
    }

    /** Whether it could be another round of the same loop. */
    boolean isLike(Row other) {
        return thread == other.thread && text.equals(other.text) && address() == other.address();
    }

    Row with(List<String> others) {
        return new Row(thread, place, text, others, isTelling, Optional.empty(), depth);
    }

    Row before(Event.Gap skipped) {
        return new Row(thread, place, text, notes, true, Optional.of(skipped), depth);
    }

    private long address() {
        return place.map(Instruction::address).orElse(0L);
    }
}
