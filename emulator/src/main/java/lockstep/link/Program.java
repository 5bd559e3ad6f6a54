package lockstep.link;

import java.util.List;
import lockstep.object.Section;

/**
 * A linked program. It never changes, so any number of machines can share it.
 *
 * @param data the bytes that memory starts with, each chunk at its address
 * @param threadLocalData the same for thread-local variables, by negative offset from a thread's block
 */
public record Program(
        Code code,
        Layout layout,
        Symbols symbols,
        List<Section.Chunk> data,
        List<Section.Chunk> threadLocalData,
        Entry entry) {
    /** The address that the entry routine returns to. */
    public static final long EXIT_ADDRESS = Layout.CODE_START;

    /** Where the program starts, and how it gets its arguments. */
    public record Entry(long address, Kind kind) {
        /** The ways to find the entry, in order of preference. */
        public enum Kind {
            /** Arguments are in registers, as for C. */
            MAIN,
            /** Arguments are on the stack, as under Linux, and there is no return address. */
            START,
            /** There are no arguments. */
            FIRST_INSTRUCTION
        }
    }
}
