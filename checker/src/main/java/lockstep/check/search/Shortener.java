package lockstep.check.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.check.graph.Routes;
import lockstep.check.property.Violation;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.space.StateSpace;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;

/**
 * Makes a witness easier to follow. It drops turns and joins up each thread's, for as long as the same kind of thing
 * still goes wrong. A turn is all the moves that one thread makes in a row.
 */
final class Shortener {
    private static final long WORK = 2_000_000;

    /** A longer witness could not be tried often enough to gain anything. */
    private static final int MOST_MOVES = 20_000;

    private final StateSpace space;
    private final Stepper stepper;

    /** The moves that could be made of some that were tried, and the kind of violation that they came to. */
    private record Trial(List<List<Move>> turns, Optional<String> kind) {
        List<Move> moves() {
            return turns.stream().flatMap(List::stream).toList();
        }

        int cost() {
            return turns.stream()
                    .mapToInt(turn -> turn.size() + Routes.COST_OF_SWITCH)
                    .sum();
        }
    }

    private Shortener(StateSpace space) {
        this.space = space;
        this.stepper = space.stepper;
    }

    static Witness shorten(StateSpace space, Witness witness) {
        if (!witness.lap().isEmpty()
                || !witness.racers().isEmpty()
                || witness.moves().size() > MOST_MOVES) {
            return witness;
        }
        space.stepper.buffersStores(witness.buffersStores());
        Trial best = space.state.work.within(2 * WORK, () -> new Shortener(space).shorten(witness.moves()));
        space.stepper.buffersStores(true);
        return best.kind().isEmpty() ? witness : witness.with(best.moves());
    }

    private Trial shorten(List<Move> moves) {
        long end = space.state.work.done() + WORK;
        Trial best = attempt(List.of(moves));
        int turn = 0;
        for (int failures = 0; failures < best.turns().size() && space.state.work.done() < end; failures++) {
            turn = (turn + best.turns().size() - 1) % best.turns().size();
            for (List<List<Move>> variant : variants(best.turns(), turn)) {
                Trial trial = attempt(variant);
                if (trial.kind().isPresent() && trial.kind().equals(best.kind()) && trial.cost() < best.cost()) {
                    best = trial;
                    failures = -1;
                    break;
                }
            }
        }
        return withFewerEarly(best, end);
    }

    /** Drops the accesses that went early and the interrupts that came, where they need not have; the latest first. */
    private Trial withFewerEarly(Trial trial, long end) {
        Trial best = trial;
        for (int index = best.moves().size() - 1; index >= 0 && space.state.work.done() < end; index--) {
            List<Move> moves = new ArrayList<>(best.moves());
            if (index < moves.size()
                    && (moves.get(index).kind() == Move.Kind.AHEAD
                            || moves.get(index).kind() == Move.Kind.INTERRUPT)) {
                // The thread then needs one more move, to make the access in its turn.
                moves.add(Move.run(moves.remove(index).thread()));
                Trial fewer = attempt(List.of(moves));
                best = fewer.kind().isPresent() && fewer.kind().equals(best.kind()) ? fewer : best;
            }
        }
        return best;
    }

    /** Without the thread from a turn on; without the turn; and with it next to the thread's turn before. */
    private static List<List<List<Move>>> variants(List<List<Move>> turns, int turn) {
        int thread = threadOf(turns.get(turn));
        List<List<Move>> stopped = new ArrayList<>(turns);
        stopped.subList(turn, turns.size()).removeIf(later -> threadOf(later) == thread);
        List<List<Move>> dropped = new ArrayList<>(turns);
        dropped.remove(turn);
        int before = turn - 1;
        while (before >= 0 && threadOf(turns.get(before)) != thread) {
            before--;
        }
        if (before < 0) {
            return List.of(stopped, dropped);
        }
        List<List<Move>> advanced = new ArrayList<>(turns);
        advanced.add(before + 1, advanced.remove(turn));
        List<List<Move>> delayed = new ArrayList<>(turns);
        delayed.add(turn - 1, delayed.remove(before));
        return List.of(stopped, dropped, advanced, delayed);
    }

    private Trial attempt(List<List<Move>> turns) {
        space.codec.decode(space.start);
        List<List<Move>> made = new ArrayList<>();
        try {
            turns.forEach(turn -> turn.forEach(move -> makeIfPossible(move, made)));
        } catch (Violation.Found e) {
            return new Trial(made, Optional.of(e.violation().kind()));
        } catch (OutOfBounds e) {
            return new Trial(made, Optional.empty());
        }
        return new Trial(made, stepper.candidates.isDeadlocked() ? Optional.of(Violation.DEADLOCK) : Optional.empty());
    }

    private void makeIfPossible(Move move, List<List<Move>> made) {
        List<Move> possible = switch (move.kind()) {
            case WAKE -> stepper.candidates.spuriousWakeUps();
            case OVERTAKE, AHEAD -> stepper.candidates.reorderings();
            case INTERRUPT -> stepper.candidates.interrupts();
            case RUN, DRAIN, RETIRE -> stepper.candidates.moves();
        };
        Move first = move.kind() == Move.Kind.INTERRUPT
                ? Move.interrupt(move.thread(), move.source(), 0)
                : new Move(move.kind(), move.thread(), 0);
        if (space.state.isOver() || !possible.contains(first)) {
            return;
        }
        boolean moves = true;
        try {
            moves = stepper.make(move);
        } finally {
            if (moves && (made.isEmpty() || threadOf(made.get(made.size() - 1)) != move.thread())) {
                made.add(new ArrayList<>());
            }
            if (moves) {
                made.get(made.size() - 1).add(move);
            }
        }
    }

    private static int threadOf(List<Move> turn) {
        return turn.get(0).thread();
    }
}
