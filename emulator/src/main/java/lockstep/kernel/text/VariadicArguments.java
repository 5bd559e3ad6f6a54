package lockstep.kernel.text;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Registers;
import lockstep.ieee754.Rounding;
import lockstep.memory.GuestMemory;
import lockstep.object.Spelling;

/** Takes arguments from a {@code va_list}, laid out as on x86-64. */
public final class VariadicArguments {
    private static final int REGISTER_OFFSET = 0;
    private static final int FLOAT_OFFSET = 4;
    private static final int STACK_AREA = 8;
    private static final int REGISTER_AREA = 16;
    private static final int REGISTER_BYTES = 48;

    private static final int VECTOR_BYTES = 16;
    private static final int FLOATS_END = REGISTER_BYTES + Registers.FLOAT_ARGUMENTS * VECTOR_BYTES;

    /** Two offsets that no compiler writes; see the library's varargs.inc. */
    private static final int FLOATS_AMONG_INTEGERS = 0;

    private static final int FLOATS_NOT_SAVED = 1;

    /** A register offset that says the arguments are those of 32-bit code, all on the stack. */
    private static final int OF_32_BITS = 49;

    private final GuestMemory memory;
    private final long list;
    private final Caller caller;
    private int floatsTaken;

    /** The thread that passes the arguments. */
    public interface Caller {
        /** The low half of a vector register. */
        long floatArgument(int index);

        Rounding rounding();

        /** The spelling of the code that went to a routine of the library with this return address. */
        Spelling spellingAt(long returnAddress);
    }

    public VariadicArguments(GuestMemory memory, long list, Caller caller) {
        this.memory = memory;
        this.list = list;
        this.caller = caller;
    }

    Rounding rounding() {
        return caller.rounding();
    }

    /** The bits of a double. */
    long nextDouble() {
        if (pointerBytes() == Integer.BYTES) {
            return next(Double.BYTES);
        }
        long offset = memory.read(list + FLOAT_OFFSET, Integer.BYTES);
        if (offset == FLOATS_AMONG_INTEGERS) {
            return next();
        }
        long area = memory.read(list + REGISTER_AREA, Long.BYTES);
        if (offset == FLOATS_NOT_SAVED) {
            return unsavedDouble(caller.spellingAt(memory.read(area + REGISTER_BYTES, Long.BYTES)));
        }
        if (offset >= FLOATS_END) {
            return nextOnStack(Double.BYTES, Double.BYTES);
        }
        memory.write(list + FLOAT_OFFSET, Integer.BYTES, offset + VECTOR_BYTES);
        return memory.read(area + offset, Double.BYTES);
    }

    /** The size of a pointer, and of a {@code long}. */
    int pointerBytes() {
        return memory.read(list + REGISTER_OFFSET, Integer.BYTES) == OF_32_BITS ? Integer.BYTES : Long.BYTES;
    }

    /** A pointer, or another argument of its size. */
    long next() {
        return next(pointerBytes());
    }

    /** The low bytes of an argument. Its caller need not have written the rest. */
    long next(int bytes) {
        long offset = memory.read(list + REGISTER_OFFSET, Integer.BYTES);
        if (offset < REGISTER_BYTES) {
            memory.write(list + REGISTER_OFFSET, Integer.BYTES, offset + Long.BYTES);
            return memory.read(memory.read(list + REGISTER_AREA, Long.BYTES) + offset, bytes);
        }
        return nextOnStack(bytes, offset == OF_32_BITS ? Math.max(bytes, Integer.BYTES) : Long.BYTES);
    }

    private long unsavedDouble(Spelling spelling) {
        if (spelling == Spelling.RV32) {
            throw new Fault(
                    Fault.Kind.ILLEGAL_INSTRUCTION,
                    "the library cannot take a double in two halves; use rv64, or print it with ecall 3");
        }
        if (spelling.isRiscV()) {
            return next();
        }
        return floatsTaken < Registers.FLOAT_ARGUMENTS
                ? caller.floatArgument(floatsTaken++)
                : nextOnStack(Double.BYTES, Double.BYTES);
    }

    private long nextOnStack(int bytes, int slotBytes) {
        long address = memory.read(list + STACK_AREA, Long.BYTES);
        memory.write(list + STACK_AREA, Long.BYTES, address + slotBytes);
        return memory.read(address, bytes);
    }
}
