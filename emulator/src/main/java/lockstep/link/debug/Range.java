package lockstep.link.debug;

import java.util.List;

/** The addresses of code from {@code start} to just before {@code end}. */
record Range(long start, long end) {
    static boolean anyCovers(List<Range> ranges, long address) {
        for (Range range : ranges) {
            if (address >= range.start && address < range.end) {
                return true;
            }
        }
        return false;
    }
}
