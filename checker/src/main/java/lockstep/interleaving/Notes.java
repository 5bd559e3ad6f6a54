package lockstep.interleaving;

import java.util.function.Supplier;
import lockstep.check.state.Event;
import lockstep.link.Program;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Says what an access does. */
public record Notes(Program program) {
    public String of(Event.Named named, boolean isBuffered) {
        Event.Access access = named.access();
        if (access.timing() == Event.Access.Timing.DONE_EARLY) {
            return (access.isWrite() ? "has written " : "has read ") + assignment(named) + " already";
        }
        String when = access.timing() == Event.Access.Timing.EARLY ? " (early)" : isBuffered ? " (buffered)" : "";
        if (access.isWrite()) {
            return "writes " + assignment(named) + when;
        }
        return "reads " + assignment(named) + when
                + access.missed()
                        .map(pending -> " (" + number(access, pending.value()) + " is still in "
                                + PlainText.visible(pending.owner().get()) + "'s store buffer)")
                        .orElse("");
    }

    /** What it means that a store has left its buffer. */
    public String of(Event.Drained drained, Event.Named named) {
        return assignment(named) + " is now visible" + (drained.overtakes() ? ", before an older store" : "");
    }

    /** As {@code place = value}. */
    public String assignment(Event.Named named) {
        return PlainText.visible(named.place().get() + " = "
                + named.pointer()
                        .map(Supplier::get)
                        .orElseGet(() -> number(named.access(), named.access().value())));
    }

    private String number(Event.Access access, long bits) {
        return new Wording(program).valueAt(access.address(), bits, access.size());
    }
}
