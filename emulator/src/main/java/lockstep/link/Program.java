package lockstep.link;

import java.util.List;
import lockstep.object.Section;
import lockstep.object.Spelling;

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
        Names names,
        List<Section.Chunk> data,
        List<Section.Chunk> threadLocalData,
        Entry entry) {
    /** The spelling of the entry routine, which decides what register names in options mean. */
    public Spelling spelling() {
        return code.instructionAt(entry.address()).spelling();
    }

    public Program startingAt(Entry other) {
        return new Program(code, layout, symbols, names, data, threadLocalData, other);
    }

    public Program with(Code confined) {
        return new Program(confined, layout, symbols, names, data, threadLocalData, entry);
    }

    /** Where the program starts, and how it gets its arguments. */
    public record Entry(long address, Kind kind) {
        /** How an entry gets its arguments. */
        public enum Kind {
            /** Arguments are in registers, as for C. */
            MAIN,
            /** Arguments are on the stack, as under Linux, and there is no return address. */
            START,
            /** There are no arguments. */
            PLAIN
        }
    }
}
