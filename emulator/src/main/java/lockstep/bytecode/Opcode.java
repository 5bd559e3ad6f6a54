package lockstep.bytecode;

/**
 * What an {@link Op} does. Below, {@code a} is its left register, {@code b} its right operand, {@code c} its third
 * register, and "the address" is {@code a + b}.
 */
public enum Opcode {
    /** {@code a + b}; also serves to move, extend and compute addresses. */
    ADD(Kind.ARITHMETIC),
    SUBTRACT(Kind.ARITHMETIC),
    /** {@link #ADD}, but the carry flag is kept. */
    INCREMENT(Kind.ARITHMETIC),
    /** {@link #SUBTRACT}, but the carry flag is kept. */
    DECREMENT(Kind.ARITHMETIC),
    AND(Kind.ARITHMETIC),
    OR(Kind.ARITHMETIC),
    XOR(Kind.ARITHMETIC),
    SHIFT_LEFT(Kind.ARITHMETIC),
    SHIFT_RIGHT(Kind.ARITHMETIC),
    SHIFT_RIGHT_SIGNED(Kind.ARITHMETIC),
    MULTIPLY(Kind.ARITHMETIC),
    /** {@code a}, with its low bits replaced by those of {@code b}. */
    MERGE(Kind.ARITHMETIC),
    /** {@code b} if the condition holds, else {@code a}. */
    SELECT(Kind.ARITHMETIC),
    /** Any rarer {@link Operation} on {@code a}, {@code b} and {@code c}. */
    COMPUTE(Kind.ARITHMETIC),
    /**
     * The exceptions that the same {@link #COMPUTE} signals. They are a result of their own, so that they need not be
     * worked out for a program that never looks, and so that no number seems to depend on the sticky flags.
     */
    EXCEPTIONS(Kind.ARITHMETIC),

    LOAD(Kind.MEMORY),
    /** Writes {@code c} to the address. */
    STORE(Kind.MEMORY),
    /** Drains the store buffer, and makes the rest of the instruction one atomic step on the address. */
    LOCK(Kind.MEMORY),
    /** {@link #LOAD}, and reserves the address. */
    LOAD_RESERVED(Kind.MEMORY),
    /** {@link #STORE} if the address is still reserved. The result is 0 if it was, else 1. */
    STORE_CONDITIONAL(Kind.MEMORY),

    JUMP(Kind.CONTROL),
    /** {@link #JUMP} if the condition holds. */
    BRANCH(Kind.CONTROL),
    /** {@link #JUMP} if {@code c} is 0. */
    BRANCH_IF_ZERO(Kind.CONTROL),
    /** {@link #JUMP}, noted for backtraces. Other operations have saved the return address. */
    CALL(Kind.CONTROL),
    /** {@link #JUMP} that ends a {@link #CALL}. */
    RETURN(Kind.CONTROL),
    /** {@link #JUMP} back to interrupted code, which crosses no bridge whatever its spelling. */
    RESUME(Kind.CONTROL),

    /** Orders memory accesses; the constant holds {@link Ordering} bits. */
    FENCE(Kind.SYSTEM),
    /** If the condition holds, a loop that may be a spin is about to go round. It changes nothing. */
    WATCH(Kind.SYSTEM),
    /** The result is the one of the {@link ControlRegisters} that the constant names. */
    READ_CONTROL(Kind.SYSTEM),
    /** Writes {@code c} to it. */
    WRITE_CONTROL(Kind.SYSTEM),
    /** Waits for an interrupt. */
    HALT(Kind.SYSTEM),
    /** Raises the interrupt that the constant names. */
    INTERRUPT(Kind.SYSTEM),
    /** The thread enters the critical section if the constant is 1, and leaves it if 0. */
    CRITICAL(Kind.SYSTEM),
    /** Offers the core to another thread. */
    YIELD(Kind.SYSTEM),
    /** Holds interrupts off if {@code b} is 1, and allows them if it is 0. */
    MASK_INTERRUPTS(Kind.SYSTEM),
    /** The constant names a {@link CallingConvention}. */
    SYSTEM_CALL(Kind.SYSTEM),
    /** The thread has left the program's entry routine, with status {@code a}. */
    EXIT(Kind.SYSTEM),
    /** Faults; the constant is a {@link Trap}'s ordinal. */
    TRAP(Kind.SYSTEM);

    /** The families of opcodes. */
    public enum Kind {
        /** Touches only registers. */
        ARITHMETIC,
        MEMORY,
        CONTROL,
        SYSTEM
    }

    private final Kind kind;

    Opcode(Kind kind) {
        this.kind = kind;
    }

    /** Whether it is a jump that may not be taken. */
    public boolean isBranch() {
        return this == BRANCH || this == BRANCH_IF_ZERO;
    }

    /** Whether the operation after it can be the next of the same routine to run. */
    public boolean mayFallThrough() {
        return this != JUMP && this != RETURN && this != RESUME && this != EXIT && this != TRAP;
    }

    public boolean isShift() {
        return this == SHIFT_LEFT || this == SHIFT_RIGHT || this == SHIFT_RIGHT_SIGNED;
    }

    public Kind kind() {
        return kind;
    }
}
