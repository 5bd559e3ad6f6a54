package lockstep.bytecode;

/** Where a {@link Opcode#SYSTEM_CALL} finds its number and arguments. */
public enum CallingConvention {
    X86,
    RV64,
    RV32;

    public static CallingConvention of(Op systemCall) {
        return values()[(int) systemCall.constant()];
    }

    /** The constant that stands for it in an operation. */
    @SuppressWarnings("EnumOrdinal") // bytecode never outlives the build that made it
    public int code() {
        return ordinal();
    }
}
