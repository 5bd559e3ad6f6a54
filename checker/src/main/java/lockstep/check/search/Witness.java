package lockstep.check.search;

import java.util.List;
import lockstep.check.step.Move;

/**
 * The moves of a search that show a violation.
 *
 * @param lap moves that can then repeat for ever, if any
 * @param stuck the threads that never go on, though others do in the lap
 * @param racers two threads whose next accesses then race, if any
 * @param buffersStores false if the moves are made with every store taking effect at once
 */
public record Witness(
        List<Move> moves, List<Move> lap, List<Integer> stuck, List<Integer> racers, boolean buffersStores) {
    static Witness of(List<Move> moves) {
        return new Witness(moves, List.of(), List.of(), List.of(), true);
    }

    static Witness ofRace(List<Move> moves, int first, int second) {
        return new Witness(moves, List.of(), List.of(), List.of(first, second), true);
    }

    static Witness ofLap(List<Move> moves, List<Move> lap, List<Integer> stuck) {
        return new Witness(moves, lap, stuck, List.of(), true);
    }

    Witness unbuffered() {
        return new Witness(moves, lap, stuck, racers, false);
    }

    Witness with(List<Move> others) {
        return new Witness(others, lap, stuck, racers, buffersStores);
    }
}
