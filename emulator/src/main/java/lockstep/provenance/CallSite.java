package lockstep.provenance;

import lockstep.link.Instruction;

/** Who did something, and at which of the user's instructions. */
public record CallSite(int thread, Instruction place) {
    /** As {@code worker at file:line}. */
    public String in(ThreadNames names) {
        return names.of(thread) + " at " + position();
    }

    /** As {@code file:line}, without the file's folder. */
    public String position() {
        return place.origin().shortPosition();
    }
}
