package lockstep.library;

import java.util.List;
import lockstep.source.Resources;

/** The C headers that declare the library. */
public final class Headers {
    /** The one for what only Lockstep has. */
    public static final String OWN = "lockstep.h";

    /** Those that stand in for a C library's. */
    public static final List<String> STANDARD = List.of("""
            alloca.h assert.h ctype.h errno.h inttypes.h limits.h malloc.h memory.h pthread.h sched.h semaphore.h
            stdint.h stdio.h stdlib.h string.h strings.h time.h unistd.h
            bits/lockstep_integers.h bits/lockstep_threads.h bits/lockstep_types.h linux/futex.h
            sys/select.h sys/syscall.h sys/time.h sys/types.h
            """.split("\\s+", 0));

    private Headers() {}

    public static String text(String name) {
        return Resources.text(Headers.class, "include/" + name);
    }
}
