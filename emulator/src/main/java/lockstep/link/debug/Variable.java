package lockstep.link.debug;

/**
 * A variable of a C program.
 *
 * @param location what its storage says
 */
public record Variable(String name, Type type, Storage storage, long location) {
    /** Where a variable is kept. */
    public enum Storage {
        /** At an address. */
        STATIC,
        /** At an offset from the stack pointer as it was before the call of its routine. */
        FRAME,
        /** At a negative offset from its thread's block. */
        THREAD_LOCAL,
        /** In a register, or nowhere, or at a place that only running the program tells. */
        ELSEWHERE
    }

    /** Whether a byte is one of its own. Here and below, {@code at} counts as {@link #location} does. */
    public boolean covers(long at) {
        return at >= location && at - location < type.size();
    }

    /** The smallest part that an access lies in; with size 0, the smallest at that place. */
    public Part part(long at, int size) {
        return Part.of(type, at - location, size);
    }

    /** The name of that part, such as {@code args[1].id}. */
    public String nameOf(long at, int size) {
        return part(at, size).in(name);
    }

    /** The name of what a pointer most likely means, such as {@code args[1]}. */
    public String nameOfTarget(long at) {
        return Part.startingAt(type, at - location).in(name);
    }
}
