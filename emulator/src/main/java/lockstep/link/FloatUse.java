package lockstep.link;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.FloatOperation;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.object.Spelling;

/** What a program's code does with floating point, so that it need pay for no more than that. */
public final class FloatUse {
    /** RARS's system calls that leave a number in fa0. */
    private static final Set<Long> CALLS_WITH_RESULTS = Set.of(6L, 7L, 43L, 44L);

    private final BitSet registers = new BitSet();

    public FloatUse(Code code) {
        boolean readsExceptions = false;
        for (int index = 0; index < code.size(); index++) {
            Op op = code.op(index);
            registers.set(op.target());
            registers.set(op.left());
            registers.set(op.right());
            registers.set(op.third());
            readsExceptions |= readsExceptions(op);
            if (code.isRiscV(index) && code.instructionOf(index).isWritten() && mayChooseCallWithResult(op)) {
                registers.set(Registers.FIRST_VECTOR);
            }
        }
        registers.set(0, Registers.FIRST_VECTOR);
        registers.set(Registers.FLOAT_FLAGS, readsExceptions);
        registers.set(Registers.FIRST_TEMPORARY, Registers.COUNT);
    }

    /** All registers but the vector and floating-point ones whose values can never matter. */
    public BitSet registers() {
        return (BitSet) registers.clone();
    }

    /** Whether an operation only works out exceptions, for sticky flags that nothing reads. */
    public boolean isNeedless(Op op) {
        return op.opcode() == Opcode.EXCEPTIONS
                && op.operation() instanceof FloatOperation
                && !registers.get(Registers.FLOAT_FLAGS);
    }

    /**
     * The spelling of the user's code that went to a routine of the library, which decides where its variadic doubles
     * are. After a tail call that is the code which was called, and not that which is returned to.
     */
    public static Spelling spellingOfCaller(Code code, long returnAddress) {
        int site = code.indexOf(returnAddress);
        int called = site > 0 && code.op(site - 1).opcode() == Opcode.CALL ? code.targetOf(site - 1) : Code.NOWHERE;
        Stream<Instruction> nearest = IntStream.of(called, site)
                .filter(index -> index != Code.NOWHERE)
                .mapToObj(code::instructionOf);
        return Stream.concat(nearest, code.instructions().stream())
                .filter(instruction -> !instruction.inLibrary())
                .map(Instruction::spelling)
                .findFirst()
                .orElse(Spelling.X86);
    }

    private static boolean readsExceptions(Op op) {
        return op.target() != Registers.FLOAT_FLAGS
                && (op.left() == Registers.FLOAT_FLAGS
                        || op.right() == Registers.FLOAT_FLAGS
                        || op.third() == Registers.FLOAT_FLAGS);
    }

    private static boolean mayChooseCallWithResult(Op op) {
        return op.target() == Registers.A7 && (!op.loadsConstant() || CALLS_WITH_RESULTS.contains(op.constant()));
    }
}
