package lockstep.bytecode;

/** Why an instruction can do nothing but fault. */
public enum Trap {
    UNSUPPORTED("this is a real instruction, but of an extension that Lockstep lacks; it has SSE2, and RV64IMAFD"),
    UNDEFINED("this instruction exists to stop the program; compilers put it where execution must never arrive"),
    BREAKPOINT("the program reached a breakpoint instruction"),
    PRIVILEGED("only a kernel may use this instruction; run with --bare, or end the program by returning"),
    ABSENT_REGISTER("this is a real control register, but Lockstep has only those for machine-mode interrupts"),
    /** These two fail an assertion. The values are in the operation's left and third registers. */
    IS_ZERO("the value is 0"),
    UNEQUAL("the values differ"),
    NO_RETURN("your routine must return to its caller, and may not end the thread or the program; is a ret missing?"),
    DATA("execution ran into data; a jump or a return is missing above it, or the data belongs in .data"),
    X87("this is an x87 instruction, as compilers use for long double; Lockstep has only float and double, in SSE2");

    private final String reason;

    Trap(String reason) {
        this.reason = reason;
    }

    /** The trap that a {@link Opcode#TRAP} operation raises. */
    public static Trap of(Op op) {
        return values()[(int) op.constant()];
    }

    public Op op() {
        return Op.of(Opcode.TRAP, code());
    }

    /** The constant that stands for it in an operation. */
    @SuppressWarnings("EnumOrdinal") // bytecode never outlives the build that made it
    public int code() {
        return ordinal();
    }

    public Fault fault() {
        return new Fault(this == NO_RETURN ? Fault.Kind.CONVENTION : Fault.Kind.ILLEGAL_INSTRUCTION, reason);
    }

    /** The fault that a {@link Opcode#TRAP} operation raises. */
    public static Fault faultOf(Op op, long[] registers) {
        Trap trap = of(op);
        String values = op.width().signExtend(registers[op.left()]) + " and "
                + op.width().signExtend(registers[op.third()]);
        return switch (trap) {
            case IS_ZERO -> new Fault(Fault.Kind.ASSERTION, trap.reason);
            case UNEQUAL -> new Fault(Fault.Kind.ASSERTION, trap.reason + ": " + values);
            default -> trap.fault();
        };
    }
}
