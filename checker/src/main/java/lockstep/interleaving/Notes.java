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
        if (access.isWrite()) {
            return "writes " + assignment(named) + (isBuffered ? " (buffered)" : "");
        }
        return "reads " + assignment(named)
                + access.missed()
                        .map(pending -> " (" + number(access, pending.value()) + " is still in "
                                + PlainText.visible(pending.owner().get()) + "'s store buffer)")
                        .orElse("");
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
