package lockstep.check.trace;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import lockstep.check.counts.HiddenCounts;
import lockstep.check.property.Lap;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.state.StateMemory;
import lockstep.link.Instruction;
import lockstep.memory.AddressSpace;
import lockstep.memory.Pages;
import lockstep.object.Role;

/** Follows the turns of a replay that are said to repeat for ever, to see whether they do, and what they change. */
final class Laps {
    private final State state;

    /** The words of stacks that a thread has used which does not own them. */
    private final Set<Long> lentWords = new HashSet<>();

    /** The words that count wake-ups. They need not come back to what they were. */
    private final Set<Long> counters = new HashSet<>();

    /** For a word, the bits that hold a count which decides nothing. To change those is to change nothing. */
    private final Map<Long, Long> countBits = new HashMap<>();

    /**
     * On a bare machine: the words of stacks, and those that the lap writes before it reads. Their values do not
     * matter.
     */
    private final Set<Long> unneeded = new HashSet<>();

    private final Set<Long> used = new HashSet<>();
    private final Map<Long, Byte> stored = new HashMap<>();
    private final Map<Integer, OptionalLong> movers = new HashMap<>();
    private Optional<Standing> start = Optional.empty();
    private final Set<Integer> stuck = new TreeSet<>();
    private boolean changesMemory;
    private Optional<Instruction> prints = Optional.empty();

    Laps(State state) {
        this.state = state;
    }

    void begin() {
        forget();
        start = Optional.of(new Standing(state));
    }

    /** Turns that follow are no part of a lap. */
    void forget() {
        start = Optional.empty();
        stored.clear();
        used.clear();
        unneeded.clear();
        movers.clear();
        changesMemory = false;
        prints = Optional.empty();
    }

    /** A thread is said to get nowhere in the lap that follows. */
    void stuck(GuestThread thread) {
        stuck.add(thread.id);
    }

    void countIn(long address) {
        countBits.merge(address & -Long.BYTES, bitsOf(address, HiddenCounts.WORD), (old, more) -> old | more);
    }

    /** An instruction of the user's has led to some output. */
    void printedFor(Instruction place) {
        prints = prints.or(() -> Optional.of(place));
    }

    void interrupted(GuestThread core) {
        if (start.isPresent()) {
            movers.putIfAbsent(core.id, OptionalLong.empty());
        }
    }

    void pushed(long word) {
        unneeded.add(word);
    }

    void ran(GuestThread thread, Instruction instruction, List<Event.Access> accesses) {
        if (start.isPresent()) {
            movers.putIfAbsent(thread.id, OptionalLong.empty());
        }
        for (Event.Access access : accesses) {
            long word = access.address() & -Long.BYTES;
            if (state.scenario.isBare() && Narrator.usesStack(instruction)) {
                unneeded.add(word);
                continue;
            }
            if (state.scenario.isBare() && used.add(word) && access.isWrite() && access.size() == Long.BYTES) {
                unneeded.add(word);
            }
            if (word >= AddressSpace.HEAP_LIMIT && !thread.owns(word)) {
                lentWords.add(word);
            }
            if (instruction.has(Role.COUNTER)) {
                counters.add(word);
            }
            if (start.isPresent()
                    && access.kind() != Event.Access.Kind.KERNEL
                    && !isCount(access)
                    && (!thread.owns(word) || lentWords.contains(word))) {
                noteShared(thread, access);
            }
        }
    }

    /** The lap, if the turns since it began have led back to where it did. */
    Optional<Lap> closed() {
        return start.filter(then -> then.isLike(new Standing(state), this::ignoredBitsOf))
                .map(same -> new Lap(changesMemory, prints, Map.copyOf(movers), Set.copyOf(stuck)));
    }

    /** The first shared address that a thread has used in the lap. */
    OptionalLong polledBy(GuestThread thread) {
        return movers.getOrDefault(thread.id, OptionalLong.empty());
    }

    private boolean isCount(Event.Access access) {
        long address = access.address();
        return Pages.isInOneWord(address, access.size())
                && (bitsOf(address, access.size()) & ~countBits.getOrDefault(address & -Long.BYTES, 0L)) == 0;
    }

    private long ignoredBitsOf(long word) {
        return counters.contains(word) || unneeded.contains(word) ? -1 : countBits.getOrDefault(word, 0L);
    }

    private static long bitsOf(long address, int size) {
        return Pages.mask(size) << (address % Long.BYTES * Byte.SIZE);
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

    /** The variables, and where the threads are. */
    private record Standing(StateMemory memory, Map<Long, Long> variables, List<List<Object>> places) {
        Standing(State state) {
            this(
                    state.memory,
                    state.memory.variables(),
                    state.threads.stream()
                            .map(thread -> List.<Object>of(thread.phase, thread.context.pc))
                            .toList());
        }

        boolean isLike(Standing other, LongUnaryOperator ignoredBits) {
            return places.equals(other.places)
                    && Stream.concat(variables.keySet().stream(), other.variables.keySet().stream())
                            .allMatch(word ->
                                    ((valueOf(word) ^ other.valueOf(word)) & ~ignoredBits.applyAsLong(word)) == 0);
        }

        private long valueOf(long word) {
            return variables.containsKey(word) ? variables.get(word) : memory.initial(word);
        }
    }
}
