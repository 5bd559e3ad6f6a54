package lockstep.page;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.state.Event;
import lockstep.link.Instruction;
import lockstep.machine.observe.Observer;

/** Watches a run for its page: what each core does when, and what each line of source costs. */
public final class Recording implements Observer {
    /** A round of a spin is known to be one only at its end, so this many stretches are held back. */
    private static final int HELD_BACK = 256;

    final Lanes lanes;
    final IdentityHashMap<Instruction, Cost> costs = new IdentityHashMap<>();

    private final List<Lane> cores;

    /** What has been charged to an instruction. */
    static final class Cost {
        long cycles;
        long misses;
        long invalidations;
    }

    private record Stretch(int thread, int state, long from, long to) {}

    private static final class Lane {
        final Deque<Stretch> held = new ArrayDeque<>();
        int thread = -1;

        /** The time up to which the lane is filled, and the time up to which it can no longer change. */
        long filled;

        long settled;

        Cost latest = new Cost();
    }

    public Recording(int coreCount) {
        this.lanes = new Lanes(coreCount);
        this.cores = Stream.generate(Lane::new).limit(coreCount).toList();
    }

    @Override
    public boolean isTracing() {
        return true;
    }

    @Override
    public void spent(int core, Instruction payer, long from, long working, long to) {
        cores.get(core).latest = costOf(payer);
        cores.get(core).latest.cycles += to - from;
        add(core, Lanes.STALLED, from, to - working);
        add(core, Lanes.RUNNING, to - working, to);
    }

    @Override
    public void missed(Instruction payer, long invalidations) {
        costOf(payer).misses++;
        costOf(payer).invalidations += invalidations;
    }

    /** Rounds that were skipped have cost nothing yet; they go to the loop's last instruction. */
    @Override
    public void spun(int core, long from, long to) {
        Lane lane = cores.get(core);
        lane.latest.cycles += Math.max(0, to - Math.max(from, lane.filled));
        while (!lane.held.isEmpty() && lane.held.getLast().to() > from) {
            Stretch last = lane.held.removeLast();
            if (last.from() < from) {
                lane.held.add(new Stretch(last.thread(), last.state(), last.from(), from));
            }
        }
        lane.filled = Math.max(lane.settled, Math.min(lane.filled, from));
        add(core, Lanes.SPINNING, from, to);
    }

    @Override
    public void happened(int thread, int core, long cycle, Event event) {
        Lane lane = cores.get(core);
        if (event == Event.INTERRUPTED) {
            lanes.count(core, Lanes.INTERRUPTS, cycle);
        }
        if (event == Event.RUNS && lane.thread >= 0) {
            lanes.count(core, Lanes.SWITCHES, cycle);
        }
        lane.thread = thread;
    }

    /** Draws what has been held back, once the run has ended. */
    void finish() {
        IntStream.range(0, cores.size()).forEach(core -> settle(core, 0));
    }

    private void add(int core, int state, long from, long to) {
        Lane lane = cores.get(core);
        long start = Math.max(from, lane.filled);
        if (to > start) {
            Stretch last = lane.held.peekLast();
            boolean continues =
                    last != null && last.to() == start && last.state() == state && last.thread() == lane.thread;
            lane.held.add(new Stretch(
                    lane.thread, state, continues ? lane.held.removeLast().from() : start, to));
            lane.filled = to;
            settle(core, HELD_BACK);
        }
    }

    private void settle(int core, int kept) {
        Lane lane = cores.get(core);
        while (lane.held.size() > kept) {
            Stretch oldest = lane.held.removeFirst();
            lanes.spend(core, oldest.thread(), oldest.state(), oldest.from(), oldest.to());
            lane.settled = oldest.to();
        }
    }

    private Cost costOf(Instruction instruction) {
        return costs.computeIfAbsent(instruction, unused -> new Cost());
    }
}
