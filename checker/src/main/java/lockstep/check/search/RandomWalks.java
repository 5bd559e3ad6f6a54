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
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.Scenario;
import lockstep.check.space.Monitor;
import lockstep.check.space.StateSpace;
import lockstep.check.step.Move;
import lockstep.machine.board.Board;

/**
 * Tries seeded schedules, when there are too many states to visit. Half pick each move at random. The other half run
 * the thread of highest priority, and lower that at a few random points, which finds bugs that need a rare order.
 */
final class RandomWalks {
    private static final int MOST_WALKS = 3000;
    private static final int LONGEST_WALK = 200_000;

    private static final int SHORT_WALK = 1000;

    /** An interrupt is tried before one move in so many, at one of the first so many places. */
    private static final int INTERRUPT_ODDS = 8;

    private static final int PRIORITY_CHANGES = 3;

    private final StateSpace space;
    private final Monitor monitor;
    private final Random random;

    /** For each actor, and last for the moves that have none. */
    private final int[] priorities = new int[Long.SIZE + 1];

    private int usualLength = 100;
    private int longest = LONGEST_WALK;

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

    /** The same in the middle of a search, whose limit on work stays. Each walk is short. */
    Optional<Witness> glance(long work, Runnable beforeEach) {
        longest = SHORT_WALK;
        long end = space.state.work.done() + work;
        Optional<Witness> witness = Optional.empty();
        for (; space.state.work.done() < end && hasTimeLeft() && witness.isEmpty() && count < MOST_WALKS; count++) {
            beforeEach.run();
            witness = walk(count % 2 == 1);
        }
        return witness;
    }

    /** The same, but it goes on after what goes wrong. */
    void rehearse(long work, Runnable beforeEach) {
        long end = space.state.work.done() + work;
        while (space.state.work.done() < end
                && glance(end - space.state.work.done(), beforeEach).isPresent()) {
            space.state.work.add(1);
        }
    }

    private Optional<Witness> walk(boolean byPriority) {
        space.codec.decode(space.start);
        int[] ticks = new int[Platform.MAX_CORES];
        Arrays.setAll(
                priorities, actor -> actor < Long.SIZE ? random.nextInt(Integer.MAX_VALUE) : Integer.MAX_VALUE / 2);
        List<Move> moves = new ArrayList<>();
        try {
            while (!space.state.isOver() && moves.size() < longest && hasTimeLeft()) {
                if (space.state.scenario.isBare() && interrupts(moves, ticks)) {
                    continue;
                }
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

    /** Now and then tries an interrupt, and all of them if nothing else can happen. Returns whether that has moved. */
    private boolean interrupts(List<Move> moves, int[] ticks) {
        boolean isIdle = space.stepper.candidates.moves().isEmpty();
        List<Move> possible = new ArrayList<>(space.stepper.candidates.interrupts());
        Collections.shuffle(possible, random);
        for (Move first : isIdle || random.nextInt(INTERRUPT_ODDS) == 0 ? possible : List.<Move>of()) {
            boolean isSpent = first.source() == Board.Source.TIMER
                    && ticks[first.thread()] >= space.state.scenario.platform().ticks();
            boolean isHalted = space.state.threads.get(first.thread()).isHalted;
            Move move = Move.interrupt(first.thread(), first.source(), isHalted ? 0 : random.nextInt(INTERRUPT_ODDS));
            moves.add(move);
            if ((isIdle || !isSpent) && space.stepper.make(move)) {
                ticks[move.thread()] += space.stepper.step.ticks ? 1 : 0;
                return true;
            }
            moves.remove(moves.size() - 1);
        }
        return false;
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
