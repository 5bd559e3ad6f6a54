package lockstep.provenance;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Follows a bare machine's cores into handlers and from stack to stack. A handler that switches stacks stays with the
 * one that it has left.
 */
public final class Nesting {
    /** A stack pointer may be saved some pushes before or after the switch. */
    private static final int NEAR = 160;

    private final Map<Integer, Stack> current = new HashMap<>();

    /** By the stack pointer that each was left with. */
    private final NavigableMap<Long, Stack> left = new TreeMap<>();

    /** One stack: what a kernel would call a thread. */
    private static final class Stack {
        final String name;

        /** For each handler that is running on it, the address that it has interrupted. */
        final Deque<Long> interrupted = new ArrayDeque<>();

        Stack(String name) {
            this.name = name;
        }
    }

    /**
     * Where a core has gone.
     *
     * @param sharedWith another core that is still on that stack
     */
    public record Switch(String stack, OptionalInt sharedWith) {}

    /** How many handlers a core is in. */
    public int depthOf(int core) {
        return stackOf(core).interrupted.size();
    }

    public void interrupted(int core, long address) {
        stackOf(core).interrupted.push(address);
    }

    /** A core returns from an interrupt. This says whether it goes on with the code that was interrupted. */
    public boolean resumed(int core, long address) {
        return Long.valueOf(address).equals(stackOf(core).interrupted.poll());
    }

    /** A core has loaded its stack pointer. {@code name} is what to call a stack that is met for the first time. */
    public Optional<Switch> moved(int core, long from, long to, String name) {
        if (Math.abs(to - from) <= NEAR) {
            return Optional.empty();
        }
        Stack old = stackOf(core);
        Stack next = left.subMap(to - NEAR, true, to + NEAR, true).entrySet().stream()
                .min(Comparator.comparingLong(each -> Math.abs(each.getKey() - to)))
                .map(Map.Entry::getValue)
                .orElseGet(() -> new Stack(name));
        left.put(from, old);
        left.put(to, next);
        OptionalInt other = current.keySet().stream()
                .filter(each -> each != core && current.get(each) == next)
                .mapToInt(Integer::intValue)
                .findFirst();
        current.put(core, next);
        return next == old ? Optional.empty() : Optional.of(new Switch(next.name, other));
    }

    private Stack stackOf(int core) {
        return current.computeIfAbsent(core, id -> new Stack("core " + id + "'s first stack"));
    }
}
