package lockstep.check;

import java.util.List;

/**
 * The moves of a search that show a violation.
 *
 * @param lap moves that can then repeat for ever, if any
 * @param racers two threads whose next accesses then race, if any
 */
record Witness(List<Move> moves, List<Move> lap, List<Integer> racers) {
    static Witness of(List<Move> moves) {
        return new Witness(moves, List.of(), List.of());
    }
}
