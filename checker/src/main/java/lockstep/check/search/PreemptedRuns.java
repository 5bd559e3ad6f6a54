package lockstep.check.search;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import lockstep.check.property.Violation;
import lockstep.check.space.StateSpace;
import lockstep.check.state.State;
import lockstep.check.step.Move;

/**
 * Runs a program a few times from start to end, with one, two or three preemptions at random places.
 * Most bugs need no more, and this finds those that lie too deep for the search to reach.
 */
final class PreemptedRuns {
    private static final int RUNS = 40;
    private static final int MOST_PREEMPTIONS = 3;

    /** After one run with each number of preemptions, there are more only until so much work is done. */
    private static final long ENOUGH_WORK = 500_000;

    /** A thread that has changed nothing for so many moves is taken to spin. */
    private static final int PATIENCE = 50;

    private final StateSpace space;
    private final State state;
    private final Random random;

    /** How many runs have been begun. */
    int count;

    /** It is 0 at first, so the first run is preempted as early as it can be. */
    private int usualLength;

    PreemptedRuns(StateSpace space, long seed) {
        this.space = space;
        this.state = space.state;
        this.random = new Random(seed);
    }

    /** Stores take effect at once, since the search is the better way to find what needs them not to. */
    Optional<Witness> run(long work) {
        long end = state.work.done() + work;
        long enough = state.work.done() + ENOUGH_WORK;
        space.stepper.buffersStores(false);
        Optional<Witness> witness = Optional.empty();
        for (;
                count < RUNS
                        && (count < MOST_PREEMPTIONS || state.work.done() < enough)
                        && witness.isEmpty()
                        && state.work.done() < end;
                count++) {
            witness = runOnce(1 + count % MOST_PREEMPTIONS, end);
        }
        space.stepper.buffersStores(true);
        return witness.map(Witness::unbuffered);
    }

    private Optional<Witness> runOnce(int preemptions, long end) {
        space.codec.decode(space.start);
        NavigableSet<Integer> places = new TreeSet<>();
        for (int i = 0; i < preemptions; i++) {
            places.add(random.nextInt(usualLength + 1));
        }
        List<Move> moves = new ArrayList<>();
        int running = -1;
        int idle = 0;
        try {
            while (!state.isOver() && state.work.done() < end) {
                List<Move> candidates = space.stepper.candidates.moves();
                if (candidates.isEmpty()) {
                    return Optional.of(Witness.of(moves)).filter(stall -> space.stepper.candidates.isDeadlocked());
                }
                // What a thread has only read is what another can make stale.
                boolean isPreempted =
                        idle > 0 && candidates.size() > 1 && !places.isEmpty() && places.first() <= moves.size();
                if (isPreempted) {
                    places.pollFirst();
                }
                Move move = next(candidates, running, isPreempted || idle > PATIENCE);
                idle = move.thread() == running ? idle : 0;
                running = move.thread();
                long changes = state.memory.changes;
                moves.add(move);
                space.stepper.make(move);
                idle = state.memory.changes == changes ? idle + 1 : 0;
            }
        } catch (Violation.Found e) {
            return Optional.of(Witness.of(moves));
        }
        usualLength = Math.max(usualLength, moves.size());
        return Optional.empty();
    }

    private Move next(List<Move> candidates, int running, boolean switches) {
        for (Move move : switches ? List.<Move>of() : candidates) {
            if (move.thread() == running) {
                return move;
            }
        }
        List<Move> others =
                candidates.stream().filter(move -> move.thread() != running).toList();
        return others.isEmpty() ? candidates.get(0) : others.get(random.nextInt(others.size()));
    }
}
