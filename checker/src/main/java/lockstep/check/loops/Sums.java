package lockstep.check.loops;

import com.carrotsearch.hppc.LongHashSet;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.cpu.Context;
import lockstep.link.Code;
import lockstep.link.Instruction;

/** Notes the results of the user's additions and subtractions, to find those that count. */
final class Sums {
    private static final Set<Opcode> OPCODES = Set.of(Opcode.ADD, Opcode.SUBTRACT, Opcode.INCREMENT, Opcode.DECREMENT);

    private final Code code;
    private final Map<Integer, LongHashSet> results = new HashMap<>();
    private final BitSet repeated = new BitSet();

    Sums(Code code) {
        this.code = code;
    }

    void clear() {
        results.clear();
        repeated.clear();
    }

    /** A thread has run the unit that starts at an operation. */
    void note(int start, Context context) {
        Instruction instruction = code.instructionOf(start);
        int index = start;
        while (!instruction.inLibrary()
                && index < code.size()
                && code.instructionOf(index).address() == instruction.address()
                && (index == start || index != context.pc)) {
            Op op = code.op(index);
            if (OPCODES.contains(op.opcode())
                    && !results.computeIfAbsent(index, unused -> new LongHashSet())
                            .add(context.registers[op.target()])) {
                repeated.set(index);
            }
            index++;
        }
    }

    /** The operations that have run at least so many times, each time with a new result. */
    BitSet neverRepeated(int times) {
        BitSet counts = new BitSet();
        results.forEach((index, values) -> counts.set(index, values.size() >= times && !repeated.get(index)));
        return counts;
    }
}
