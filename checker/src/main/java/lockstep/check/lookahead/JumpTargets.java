package lockstep.check.lookahead;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.memory.Image;
import lockstep.memory.Pages;
import lockstep.object.Section;

/**
 * Where a jump or call through a register is guessed to go while that is unknown: to any of the user's RISC-V
 * instructions whose address the program holds. A jump may also go to one that nothing else leads to, since a table of
 * cases can hold distances.
 */
final class JumpTargets {
    private final List<Integer> ofCalls;
    private final List<Integer> ofJumps;

    JumpTargets(Program program) {
        Code code = program.code();
        BitSet held = new BitSet();
        BitSet reached = new BitSet();
        for (int index = 0; index < code.size(); index++) {
            Op op = code.op(index);
            note(op.opcode().kind() == Opcode.Kind.CONTROL ? reached : held, code.indexOf(op.constant()));
            reached.set(index + 1, reached.get(index + 1) || op.opcode().mayFallThrough());
        }
        Image image = new Image(program.data());
        for (Section.Chunk chunk : program.data()) {
            for (long word = chunk.offset() & -Long.BYTES;
                    word < chunk.offset() + chunk.bytes().length;
                    word += Long.BYTES) {
                note(held, code.indexOf(image.word(word) >>> Integer.SIZE));
                note(held, code.indexOf(image.word(word) & Pages.mask(Integer.BYTES)));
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

    private static void note(BitSet ops, int index) {
        if (index != Code.NOWHERE) {
            ops.set(index);
        }
    }
}
