package lockstep.report;

import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.check.state.Event;
import lockstep.interleaving.Notes;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.object.Role;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Tells the events of a replay one at a time, for someone who steps through it. */
public final class InterleavingText {
    private final Notes notes;

    public InterleavingText(Program program) {
        this.notes = new Notes(program);
    }

    /** Whether an event is worth a sentence. Inside a call of the library, only what the user can see is. */
    public boolean hasRow(Event event) {
        if (event instanceof Event.Drained drained) {
            return drained.named().filter(named -> !named.isOwn()).isPresent();
        }
        return !(event instanceof Event.Ran ran)
                || isShared(ran)
                || (ran.instruction().address() == ran.caller().address()
                        && !ran.instruction().has(Role.RECORDS));
    }

    /** Whether it does anything that another thread could notice. */
    public boolean isShared(Event event) {
        return event instanceof Event.Ran ran ? ran.named().stream().anyMatch(named -> !named.isOwn()) : hasRow(event);
    }

    /** One event on a line of its own, unless it is not worth one. */
    public Optional<String> sentence(Event event) {
        return words(event).map(words -> "thread " + event.thread() + ": " + words);
    }

    /** The same, without the thread. */
    public Optional<String> words(Event event) {
        if (!hasRow(event)) {
            return Optional.empty();
        }
        if (event instanceof Event.Ran ran) {
            String said = ran.named().stream()
                    .filter(named -> !named.isOwn())
                    .map(named -> notes.of(named, named.access().isBuffered()))
                    .collect(Collectors.joining(", "));
            return Optional.of(noted(ran.caller(), said));
        }
        if (event instanceof Event.Called called) {
            Instruction call = called.calls().get(0);
            String said = PlainText.visible(called.words().get());
            return Optional.of(call.isCompiled() ? noted(call, said) : said);
        }
        if (event instanceof Event.Drained drained) {
            return drained.named().map(named -> "buffer drains; " + notes.of(drained, named));
        }
        return Optional.of(
                event instanceof Event.Gap gap
                        ? Wording.countIs(gap.steps(), "step") + " left out"
                        : ((Event.Remark) event).text());
    }

    /** A line, with what it has done. */
    public static String noted(Instruction place, String notes) {
        String line = (PlainText.shortPosition(place) + " " + PlainText.source(place)).strip();
        return notes.isEmpty() ? line : place.isCompiled() ? line + "  (" + notes + ")" : line + "; " + notes;
    }
}
