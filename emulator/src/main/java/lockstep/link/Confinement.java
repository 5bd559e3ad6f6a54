package lockstep.link;

import java.util.BitSet;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.bytecode.Opcode;

/**
 * Bounds on some of a program's code, which is not trusted.
 *
 * @param confined the operations of that code
 * @param closed the operations that it may not jump or return to
 * @param mustReturn whether it is forbidden to end its thread, or the program
 */
record Confinement(BitSet confined, BitSet closed, boolean mustReturn) {
    /** The library is closed, but for some addresses and the places where its own calls return. */
    static Confinement of(
            Code code, int opCount, Predicate<Instruction> isConfined, Set<Long> doors, boolean mustReturn) {
        BitSet confined = new BitSet();
        BitSet closed = new BitSet();
        for (int index = 0; index < opCount; index++) {
            Instruction instruction = code.instructionOf(index);
            boolean isReturnSite = index > 0 && code.op(index - 1).opcode() == Opcode.CALL;
            boolean isExit = code.op(index).opcode() == Opcode.EXIT;
            confined.set(index, isConfined.test(instruction));
            closed.set(
                    index,
                    isExit
                            ? mustReturn && !confined.get(index)
                            : instruction.inLibrary() && !isReturnSite && !doors.contains(instruction.address()));
        }
        return new Confinement(confined, closed, mustReturn);
    }

    boolean bars(int from, int to) {
        return to != Code.NOWHERE && confined.get(from) && closed.get(to);
    }
}
