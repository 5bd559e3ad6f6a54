package lockstep.check.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import lockstep.check.property.Violation;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.scenario.Scenario;
import lockstep.check.space.Monitor;
import lockstep.check.space.StateSpace;
import lockstep.check.step.Move;

/**
 * Tries seeded schedules, when there are too many states to visit. Half pick each move at random. The other half run
 * the thread of highest priority, and lower that at a few random points, which finds bugs that need a rare order.
 */
final class RandomWalks {
    private static final int MOST_WALKS = 3000;
    private static final int LONGEST_WALK = 200_000;

    private static final int PRIORITY_CHANGES = 3;

    private final StateSpace space;
    private final Monitor monitor;
    private final Random random;

    /** For each actor, and last for the moves that have none. */
    private final int[] priorities = new int[Long.SIZE + 1];

    private int usualLength = 100;

    /** How many walks have been begun. */
    int count;

    RandomWalks(StateSpace space, long seed, Monitor monitor) {
        this.monitor = monitor;
        this.space = space;
        this.random = new Random(seed);
    }

    /** Walks until so much work is done. */
    Optional<Witness> run(long work) {
        space.state.work.allow(work);
        Optional<Witness> witness = Optional.empty();
        for (; count < MOST_WALKS && hasTimeLeft() && witness.isEmpty(); count++) {
            witness = walk(count % 2 == 1);
        }
        space.state.work.allow(Long.MAX_VALUE);
        return witness;
    }

    private Optional<Witness> walk(boolean byPriority) {
        space.codec.decode(space.start);
        Arrays.setAll(
                priorities, actor -> actor < Long.SIZE ? random.nextInt(Integer.MAX_VALUE) : Integer.MAX_VALUE / 2);
        List<Move> moves = new ArrayList<>();
        try {
            while (!space.state.isOver() && moves.size() < LONGEST_WALK && hasTimeLeft()) {
                List<Move> candidates = space.stepper.candidates.moves();
                if (candidates.isEmpty()) {
                    return Optional.of(Witness.of(moves)).filter(stall -> space.stepper.candidates.isDeadlocked());
                }
                candidates.addAll(space.stepper.candidates.reorderings());
                Collections.shuffle(candidates, random);
                if (byPriority) {
                    candidates.sort(Comparator.comparingInt(move -> -priorities[actorOf(move)]));
                }
                makeFirstPossible(candidates, moves);
                if (random.nextInt(usualLength) < PRIORITY_CHANGES) {
                    priorities[actorOf(moves.get(moves.size() - 1))] = -moves.size();
                }
            }
        } catch (Violation.Found e) {
            return Optional.of(Witness.of(moves));
        } catch (OutOfBounds e) {
            return Optional.empty();
        }
        usualLength = byPriority ? usualLength : Math.max(PRIORITY_CHANGES + 1, moves.size());
        return Optional.empty();
    }

    private void makeFirstPossible(List<Move> candidates, List<Move> moves) {
        for (Move candidate : candidates) {
            Move move = new Move(
                    candidate.kind(),
                    candidate.thread(),
                    random.nextInt(4) == 0 ? random.nextInt(Scenario.MAX_THREADS) : 0);
            moves.add(move);
            if (space.stepper.make(move)) {

                return;
            }
            moves.remove(moves.size() - 1);
        }
    }

    private boolean hasTimeLeft() {
        return space.state.work.left() > 0 && !monitor.wantsStop();
    }

    private static int actorOf(Move move) {
        return Long.numberOfTrailingZeros(move.actor());
    }
}
