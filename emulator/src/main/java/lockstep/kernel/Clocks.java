package lockstep.kernel;

import java.util.OptionalLong;
import lockstep.kernel.text.CalendarTime;
import lockstep.kernel.text.DateFormatting;

/** Simulated time, in C's structures. A cycle is a nanosecond, and the program starts at 0. */
final class Clocks {
    static final long MICROSECOND = 1000;

    static final long MILLISECOND = 1_000_000;

    private static final long SECOND = 1_000_000_000;

    /** Sleeps are cut to about thirty years, far below where a cycle counter overflows. */
    private static final long LONGEST_SLEEP_SECONDS = 1_000_000_000;

    private static final int TIMEZONE_BYTES = 8;
    private static final int TIMER_ABSTIME = 1;

    // Linux's clocks. All but the two of CPU time are the same here.
    private static final int PROCESS_CPU_TIME = 2;
    private static final int THREAD_CPU_TIME = 3;
    private static final int MONOTONIC_COARSE = 6;
    private static final int BOOT_TIME = 7;
    private static final int ATOMIC_TIME = 11;

    private Clocks() {}

    static long read(Request request) {
        int clock = request.intArgument(0);
        if (!exists(clock)) {
            return Errno.INVALID;
        }
        long time = switch (clock) {
            case PROCESS_CPU_TIME -> request.host.cpuTime();
            case THREAD_CPU_TIME -> request.host.cpuTimeOf(request.thread);
            default -> request.host.now();
        };
        write(request, request.argument(1), time, 1);
        return 0;
    }

    static long resolution(Request request) {
        if (!exists(request.intArgument(0))) {
            return Errno.INVALID;
        }
        if (request.argument(1) != 0) {
            write(request, request.argument(1), 1, 1);
        }
        return 0;
    }

    static long timeOfDay(Request request) {
        if (request.argument(0) != 0) {
            write(request, request.argument(0), request.host.now(), MICROSECOND);
        }
        if (request.argument(1) != 0) {
            request.require(request.argument(1), TIMEZONE_BYTES, true);
            request.memory.write(request.argument(1), TIMEZONE_BYTES, 0);
        }
        return 0;
    }

    static long seconds(Request request) {
        long seconds = request.host.now() / SECOND;
        if (request.argument(0) != 0) {
            request.writeFields(request.argument(0), seconds);
        }
        return seconds;
    }

    /** Takes the addresses of a time, of the date to fill in, and of the zone's name. */
    static long toDate(Request request) {
        long time = request.memory.read(request.argument(0), Long.BYTES);
        return storeDate(request, time, request.argument(1), request.argument(2)) ? request.argument(1) : 0;
    }

    /** Takes the last two of those. */
    static long fromDate(Request request) {
        long time = new CalendarTime(request.memory, request.argument(0)).time();
        return storeDate(request, time, request.argument(0), request.argument(1)) ? time : -1;
    }

    /** Takes the arguments of {@code strftime}. */
    static long formatDate(Request request) {
        String text =
                DateFormatting.apply(request.stringArgument(2), new CalendarTime(request.memory, request.argument(3)));
        request.host.charge(text.length());
        if (Long.compareUnsigned(text.length(), request.argument(1)) >= 0) {
            return 0;
        }
        request.memory.writeBytes(request.argument(0), text + '\0');
        return text.length();
    }

    private static boolean storeDate(Request request, long time, long date, long zone) {
        boolean fits = new CalendarTime(request.memory, date).set(time, zone);
        if (!fits) {
            Streams.setErrno(request, Errno.OVERFLOW);
        }
        return fits;
    }

    /** Sleeps for a duration, or until a time. Nothing cuts that short, so the time that remains is never written. */
    static long sleep(Request request, Threads threads, long alert) {
        int clock = request.intArgument(0);
        if (!exists(clock) || clock == THREAD_CPU_TIME) {
            return Errno.INVALID;
        }
        if (clock >= PROCESS_CPU_TIME && clock <= MONOTONIC_COARSE) {
            return Errno.NOT_SUPPORTED;
        }
        OptionalLong deadline = deadline(request, request.argument(2));
        if (deadline.isEmpty()) {
            return Errno.INVALID;
        }
        long now = request.host.now();
        boolean isAbsolute = (request.intArgument(1) & TIMER_ABSTIME) != 0;
        return threads.await(
                request, new Wait.Sleep(alert), Math.max(now, deadline.getAsLong() - (isAbsolute ? now : 0)));
    }

    /** The time that a {@code timespec} names, if that is valid; or now, if it is past. */
    static OptionalLong moment(Request request, long timespec) {
        long seconds = request.memory.read(timespec, Long.BYTES);
        long nanoseconds = request.memory.read(timespec + Long.BYTES, Long.BYTES);
        if (nanoseconds < 0 || nanoseconds >= SECOND) {
            return OptionalLong.empty();
        }
        long time = seconds < 0 ? 0 : Math.min(seconds, 2 * LONGEST_SLEEP_SECONDS) * SECOND + nanoseconds;
        return OptionalLong.of(Math.max(time, request.host.now()));
    }

    /** The time when the duration in a {@code timespec} will have passed, if that is valid. */
    static OptionalLong deadline(Request request, long timespec) {
        request.require(timespec, 2L * request.convention.wordBytes(), false);
        long seconds = request.readField(timespec, 0);
        long nanoseconds = request.readField(timespec, 1);
        if (seconds < 0 || nanoseconds < 0 || nanoseconds >= SECOND) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(request.host.now() + Math.min(seconds, LONGEST_SLEEP_SECONDS) * SECOND + nanoseconds);
    }

    private static boolean exists(int clock) {
        return (clock >= 0 && clock <= BOOT_TIME) || clock == ATOMIC_TIME;
    }

    /** Writes seconds, and then the rest in units of so many nanoseconds. */
    private static void write(Request request, long address, long time, long unit) {
        request.writeFields(address, time / SECOND, time % SECOND / unit);
    }
}
