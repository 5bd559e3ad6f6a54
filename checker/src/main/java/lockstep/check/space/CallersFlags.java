package lockstep.check.space;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;

/** Finds routines that depend on the flags which their caller has left. Flags are too few to hold junk that shows. */
final class CallersFlags {
    private CallersFlags() {}

    /** Whether some way from the start of a routine reads a flag that it has not set. */
    static boolean areTestedBy(Code code, long routine) {
        // A place, and whether only the carry is still the caller's there.
        record Visit(int index, boolean onlyCarry) {}
        Set<Visit> seen = new HashSet<>();
        Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(code.indexOf(routine), false)));
        while (!pending.isEmpty()) {
            Visit visit = pending.remove();
            if (visit.index() == Code.NOWHERE || visit.index() == code.size() || !seen.add(visit)) {
                continue;
            }
            Op op = code.op(visit.index());
            if (op.readsFlags()
                    && (!visit.onlyCarry()
                            || op.condition().isUnsigned()
                            || op.operation().usesFlags())) {
                return true;
            }
            boolean keepsCarry = op.opcode() == Opcode.INCREMENT || op.opcode() == Opcode.DECREMENT;
            if (!op.setsFlags() || keepsCarry) {
                boolean onlyCarry = visit.onlyCarry() || op.setsFlags();
                pending.add(new Visit(code.destinationOf(op), onlyCarry));
                pending.add(new Visit(op.opcode().mayFallThrough() ? visit.index() + 1 : Code.NOWHERE, onlyCarry));
            }
        }
        return false;
    }
}
