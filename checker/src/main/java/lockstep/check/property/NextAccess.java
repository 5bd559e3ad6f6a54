package lockstep.check.property;

import java.util.ArrayList;
import java.util.List;
import lockstep.check.state.Event;
import lockstep.link.Instruction;

/** What a thread would read and write if it went next, and the instruction or the call that does so. */
public record NextAccess(int thread, Instruction place, List<Event.Access> accesses, boolean isWholeCall) {
    /** Two accesses of different threads to one place, of which one at least writes, and not both are atomic. */
    public record Conflict(Event.Access first, Event.Access second) {
        /** The first byte that both touch. */
        public long address() {
            return Math.max(first.address(), second.address());
        }

        public int size() {
            return (int) (Math.min(first.address() + first.size(), second.address() + second.size()) - address());
        }
    }

    public List<Conflict> conflictsWith(NextAccess other) {
        List<Conflict> conflicts = new ArrayList<>(0);
        for (Event.Access mine : thread == other.thread ? List.<Event.Access>of() : accesses) {
            for (Event.Access theirs : other.accesses) {
                if (mine.overlaps(theirs.address(), theirs.size())
                        && (mine.isWrite() || theirs.isWrite())
                        && !(mine.isAtomic() && theirs.isAtomic())) {
                    conflicts.add(new Conflict(mine, theirs));
                }
            }
        }
        return conflicts;
    }
}
