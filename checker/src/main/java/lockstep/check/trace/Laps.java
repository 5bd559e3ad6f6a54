package lockstep.check.trace;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import lockstep.check.property.Lap;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.link.Instruction;
import lockstep.memory.AddressSpace;

/** Follows the turns of a replay that are said to repeat for ever, to see whether they do, and what they change. */
final class Laps {
    private final State state;

    /** The words of stacks that a thread has used which does not own them. */
    private final Set<Long> lentWords = new HashSet<>();

    private final Map<Long, Byte> stored = new HashMap<>();
    private final Map<Integer, OptionalLong> movers = new HashMap<>();
    private Optional<List<Object>> start = Optional.empty();
    private boolean changesMemory;
    private Optional<Instruction> prints = Optional.empty();

    Laps(State state) {
        this.state = state;
    }

    void begin() {
        forget();
        start = Optional.of(sharedState());
    }

    /** Turns that follow are no part of a lap. */
    void forget() {
        start = Optional.empty();
        stored.clear();
        movers.clear();
        changesMemory = false;
        prints = Optional.empty();
    }

    /** An instruction of the user's has led to some output. */
    void printedFor(Instruction place) {
        prints = prints.or(() -> Optional.of(place));
    }

    void ran(GuestThread thread, List<Event.Access> accesses) {
        if (start.isPresent()) {
            movers.putIfAbsent(thread.id, OptionalLong.empty());
        }
        for (Event.Access access : accesses) {
            long word = access.address() & -Long.BYTES;
            if (word >= AddressSpace.HEAP_LIMIT && !thread.owns(word)) {
                lentWords.add(word);
            }
            if (start.isPresent()
                    && access.kind() != Event.Access.Kind.KERNEL
                    && (!thread.owns(word) || lentWords.contains(word))) {
                noteShared(thread, access);
            }
        }
    }

    /** The lap, if the turns since it began have led back to where it did. */
    Optional<Lap> closed() {
        return start.filter(sharedState()::equals).map(same -> new Lap(changesMemory, prints, Map.copyOf(movers)));
    }

    /** The first shared address that a thread has used in the lap. */
    OptionalLong polledBy(GuestThread thread) {
        return movers.getOrDefault(thread.id, OptionalLong.empty());
    }

    /** A lap ends as it began, so it changes a byte only if it stores two values there. */
    private void noteShared(GuestThread thread, Event.Access access) {
        if (polledBy(thread).isEmpty()) {
            movers.put(thread.id, OptionalLong.of(access.address()));
        }
        for (int i = 0; access.isWrite() && i < access.size(); i++) {
            byte value = (byte) (access.value() >>> (i * Byte.SIZE));
            Byte earlier = stored.put(access.address() + i, value);
            changesMemory |= earlier != null && earlier != value;
        }
    }

    private List<Object> sharedState() {
        return List.of(
                state.memory.variables(),
                state.threads.stream()
                        .map(thread -> List.of(thread.phase, thread.context.pc))
                        .toList());
    }
}
