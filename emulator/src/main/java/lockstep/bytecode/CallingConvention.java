package lockstep.bytecode;

import java.util.List;

/** Where a {@link Opcode#SYSTEM_CALL} finds its number and arguments. */
public enum CallingConvention {
    X86(Registers.RAX, Registers.RDI, Registers.RSI, Registers.RDX, Registers.R10, Registers.R8, Registers.R9),
    RV64(Registers.A7, Registers.RDI, Registers.RSI, Registers.RDX, Registers.RCX, Registers.R8, Registers.R9),
    RV32(Registers.A7, Registers.RDI, Registers.RSI, Registers.RDX, Registers.RCX, Registers.R8, Registers.R9),

    /** That of {@code int $0x80}, which 64-bit code can use too. */
    I386(Registers.RAX, Registers.RBX, Registers.RCX, Registers.RDX, Registers.RSI, Registers.RDI, Registers.RBP);

    /** The interrupt that stands for {@link #I386}'s call, unless the program is a kernel of its own. */
    public static final int I386_VECTOR = 0x80;

    private final int numberRegister;

    @SuppressWarnings("ImmutableEnumChecker") // from List.of
    private final List<Integer> arguments;

    CallingConvention(int numberRegister, Integer... arguments) {
        this.numberRegister = numberRegister;
        this.arguments = List.of(arguments);
    }

    public boolean isRiscV() {
        return this == RV64 || this == RV32;
    }

    public int numberRegister() {
        return numberRegister;
    }

    /** The registers of the arguments, in order. */
    public List<Integer> arguments() {
        return arguments;
    }

    public long number(long[] registers) {
        return valueIn(registers[numberRegister]);
    }

    public long argument(long[] registers, int index) {
        return valueIn(registers[arguments.get(index)]);
    }

    /** The size of a pointer or a {@code long} in the structures that the kernel is given. */
    public int wordBytes() {
        return this == I386 ? Integer.BYTES : Long.BYTES;
    }

    /** No address has bit 31 set, so the sign does no harm to a pointer. */
    private long valueIn(long register) {
        return this == I386 ? (int) register : register;
    }

    public static CallingConvention of(Op systemCall) {
        return values()[(int) systemCall.constant()];
    }

    /** The constant that stands for it in an operation. */
    @SuppressWarnings("EnumOrdinal") // bytecode never outlives the build that made it
    public int code() {
        return ordinal();
    }
}
