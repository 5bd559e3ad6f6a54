package lockstep.link.debug;

/**
 * How to find, at an instruction, the stack pointer as it was before the call of its routine.
 *
 * @param offset what to add to the register
 */
public record CallFrame(Base base, long offset) {
    /** The register to start from. */
    public enum Base {
        /** {@code %rsp} or {@code sp}. */
        STACK_POINTER,
        /** {@code %rbp} or {@code s0}. */
        FRAME_POINTER
    }
}
