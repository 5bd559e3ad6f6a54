package lockstep.check.trace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.step.StepListener;

/** Counts the stores that wait in the buffers of a search, where one entry may stand for many of a hidden count. */
final class PendingStores implements StepListener {
    /** For each thread, how many stores each entry of its buffer stands for. */
    private final Map<Integer, Deque<Integer>> entries = new HashMap<>();

    int of(GuestThread thread) {
        return entriesOf(thread).stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public void after(GuestThread thread, int op, List<Event.Access> accesses) {
        Deque<Integer> own = entriesOf(thread);
        accesses.stream()
                .filter(Event.Access::isBuffered)
                .forEach(store -> own.add(own.size() < thread.buffer.count() ? 1 : own.removeLast() + 1));
    }

    @Override
    public void draining(GuestThread thread, int entry) {
        entriesOf(thread).removeFirst();
    }

    private Deque<Integer> entriesOf(GuestThread thread) {
        return entries.computeIfAbsent(thread.id, unused -> new ArrayDeque<>());
    }
}
