package lockstep.check.lookahead;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.memory.Image;
import lockstep.object.Section;

/**
 * Where a jump or call through a register is guessed to go while that is unknown: to any RISC-V instruction whose
 * address the program holds, outright or as a distance in a table. A jump may also go to one that nothing else leads
 * to.
 */
final class JumpTargets {
    private final Code code;
    private final Image image;
    private final BitSet held = new BitSet();
    private final List<Integer> ofCalls;
    private final List<Integer> ofJumps;

    JumpTargets(Program program) {
        this.code = program.code();
        this.image = new Image(program.data());
        BitSet reached = new BitSet();
        for (int index = 0; index < code.size(); index++) {
            Op op = code.op(index);
            note(op.opcode().kind() == Opcode.Kind.CONTROL ? reached : held, op.constant());
            reached.set(index + 1, reached.get(index + 1) || op.opcode().mayFallThrough());
            if (op.constant() > 0 && op.constant() < program.layout().dataEnd()) {
                noteDistancesAt(op.constant());
            }
        }
        for (Section.Chunk chunk : program.data()) {
            for (int at = 0; at < chunk.bytes().length; at += Integer.BYTES) {
                note(held, intAt(chunk.offset() + at));
            }
        }
        List<Integer> starts = IntStream.range(0, code.size())
                .filter(index -> code.isRiscV(index) && code.op(index).startsInstruction())
                .filter(index -> !code.instructionOf(index).inLibrary() || held.get(index))
                .boxed()
                .toList();
        this.ofCalls = starts.stream().filter(held::get).toList();
        this.ofJumps = starts.stream()
                .filter(index -> held.get(index) || !reached.get(index))
                .toList();
    }

    List<Integer> of(Op op) {
        return op.opcode() == Opcode.CALL ? ofCalls : ofJumps;
    }

    private void noteDistancesAt(long table) {
        for (long entry = table;
                intAt(entry) != 0 && code.indexOf(table + intAt(entry)) != Code.NOWHERE;
                entry += Integer.BYTES) {
            note(held, table + intAt(entry));
        }
    }

    /** The aligned 32 bits that an address is in. */
    private long intAt(long address) {
        return (int) (image.word(address) >>> ((address & Integer.BYTES) * Byte.SIZE));
    }

    private void note(BitSet ops, long address) {
        if (code.indexOf(address) != Code.NOWHERE) {
            ops.set(code.indexOf(address));
        }
    }
}
