package lockstep.kernel;

import java.util.OptionalLong;

/** Simulated time, in C's structures. A cycle is a nanosecond, and the program starts at 0. */
final class Clocks {
    static final long MICROSECOND = 1000;

    static final long MILLISECOND = 1_000_000;

    private static final long SECOND = 1_000_000_000;

    /** Sleeps are cut to about thirty years, far below where a cycle counter overflows. */
    private static final long LONGEST_SLEEP_SECONDS = 1_000_000_000;

    private Clocks() {}

    /** Writes seconds, and then the rest in units of so many nanoseconds. */
    static long write(Request request, long address, long unit) {
        if (address != 0) {
            request.memory.write(address, Long.BYTES, request.host.now() / SECOND);
            request.memory.write(address + Long.BYTES, Long.BYTES, request.host.now() % SECOND / unit);
        }
        return 0;
    }

    static long seconds(Request request) {
        long seconds = request.host.now() / SECOND;
        if (request.argument(0) != 0) {
            request.memory.write(request.argument(0), Long.BYTES, seconds);
        }
        return seconds;
    }

    /** The time when the duration in a {@code timespec} will have passed, if that is valid. */
    static OptionalLong deadline(Request request, long timespec) {
        long seconds = request.memory.read(timespec, Long.BYTES);
        long nanoseconds = request.memory.read(timespec + Long.BYTES, Long.BYTES);
        if (seconds < 0 || nanoseconds < 0 || nanoseconds >= SECOND) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(request.host.now() + Math.min(seconds, LONGEST_SLEEP_SECONDS) * SECOND + nanoseconds);
    }
}
