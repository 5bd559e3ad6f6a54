package lockstep.check.search;

import java.util.List;
import lockstep.check.step.Move;

/**
 * The moves of a search that show a violation.
 *
 * @param lap moves that can then repeat for ever, if any
 * @param racers two threads whose next accesses then race, if any
 */
public record Witness(List<Move> moves, List<Move> lap, List<Integer> racers) {
    public static Witness of(List<Move> moves) {
        return new Witness(moves, List.of(), List.of());
    }
}
