package lockstep.compare;

import java.util.Arrays;
import java.util.stream.LongStream;
import lockstep.check.state.Event;
import lockstep.machine.RunResult;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;

/** Keeps the books of a contest, from the marks that the driver passes. */
final class Referee implements Observer {
    private static final long NOT_WAITING = -1;

    private final long duration;
    private final long[] acquisitions;
    private final long[] askedAt;
    private final long[] overtaken;
    private int holder = -1;
    private boolean exclusionBroke;
    private boolean slept;
    private long entries;
    private long mostOvertaken;

    Referee(int threads, long duration) {
        this.duration = duration;
        this.acquisitions = new long[threads];
        this.askedAt = new long[threads];
        this.overtaken = new long[threads];
        Arrays.fill(askedAt, NOT_WAITING);
    }

    /** A thread that leaves without being inside is about to ask for the lock. */
    @Override
    public void marked(int thread, long cycle, boolean enters) {
        if (thread >= askedAt.length) {
            return;
        }
        if (enters) {
            enter(thread, cycle);
        } else if (holder == thread) {
            holder = -1;
        } else {
            askedAt[thread] = cycle;
            overtaken[thread] = 0;
        }
    }

    @Override
    public void happened(int thread, int core, long cycle, Event event) {
        slept |= event == Event.SLEEPS;
    }

    Score score(Contest contest, RunResult result) {
        long total = LongStream.of(acquisitions).sum();
        if (exclusionBroke) {
            return new Score.Failed(contest, "breaks mutual exclusion");
        }
        if (result.ending() instanceof Ending.Faulted faulted) {
            return new Score.Failed(
                    contest,
                    faulted.fault().kind().title() + ": " + faulted.fault().reason());
        }
        if (!(result.ending() instanceof Ending.Exited) || total == 0) {
            return new Score.Failed(contest, "hangs");
        }
        if (result.cycles() < duration) {
            return new Score.Failed(contest, "exits before the time is up; is a ret missing?");
        }
        double transfers =
                result.cores().stream().mapToLong(CoreCounters::transfers).sum();
        double reads =
                result.cores().stream().mapToLong(CoreCounters::readTransfers).sum();
        double squares = LongStream.of(acquisitions)
                .mapToDouble(count -> (double) count * count)
                .sum();
        return new Score.Measured(
                contest,
                (double) duration / total,
                transfers / entries,
                reads / entries,
                (double) total * total / (acquisitions.length * squares),
                mostOvertaken,
                slept);
    }

    private void enter(int thread, long cycle) {
        exclusionBroke |= holder >= 0 && holder != thread;
        holder = thread;
        entries++;
        acquisitions[thread] += cycle < duration ? 1 : 0;
        for (int other = 0; other < askedAt.length; other++) {
            if (askedAt[other] != NOT_WAITING && askedAt[other] < askedAt[thread]) {
                mostOvertaken = Math.max(mostOvertaken, ++overtaken[other]);
            }
        }
        askedAt[thread] = NOT_WAITING;
    }
}
