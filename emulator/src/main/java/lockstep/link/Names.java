package lockstep.link;

import java.util.Optional;

/** Names a program's variables, and their parts, as its source does. */
public final class Names {
    private final Symbols symbols;

    Names(Symbols symbols) {
        this.symbols = symbols;
    }

    /**
     * The variable, element or field at an address of the data, such as {@code queue.items[2]}.
     *
     * @param size that of the access; or 0 for what a routine of the library is given, such as a whole mutex
     */
    public String global(long address, int size) {
        return symbols.describe(address);
    }

    /**
     * The same for a local variable, if it is known.
     *
     * @param place the instruction that its routine is at
     * @param offset from the stack pointer as it was before the call of that routine
     */
    public Optional<String> local(Instruction place, long offset, int size) {
        return Optional.empty();
    }

    /** The same for a thread-local variable, by its negative offset from the thread's block. */
    public Optional<String> threadLocal(long offset, int size) {
        return Optional.empty();
    }
}
