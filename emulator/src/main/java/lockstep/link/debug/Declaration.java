package lockstep.link.debug;

import java.util.List;
import java.util.stream.Stream;

/**
 * A variable, with the code that can see it.
 *
 * @param routine the code of the routine that it is declared in, or was inlined into; empty for a global
 * @param scope the code of its block
 * @param moves where optimised code has it in memory for a while
 */
record Declaration(Variable variable, List<Range> routine, List<Range> scope, List<Move> moves) {
    record Move(Range code, Variable variable) {}

    Stream<Variable> everywhere() {
        return Stream.concat(Stream.of(variable), moves.stream().map(Move::variable));
    }

    Variable at(long address) {
        for (Move move : moves) {
            if (address >= move.code().start() && address < move.code().end()) {
                return move.variable();
            }
        }
        return variable;
    }
}
