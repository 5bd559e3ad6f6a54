package lockstep.library;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.source.Resources;

/** The C headers that declare the library. */
public final class Headers {
    /** The one for what only Lockstep has. */
    public static final String OWN = "lockstep.h";

    /** Those that stand in for a C library's. */
    private static final List<String> WRITTEN = names("""
            alloca.h assert.h ctype.h errno.h fenv.h inttypes.h limits.h malloc.h math.h memory.h
            pthread.h sched.h semaphore.h
            signal.h stdint.h stdio.h stdlib.h string.h strings.h threads.h time.h unistd.h
            bits/lockstep_integers.h bits/lockstep_threads.h bits/lockstep_types.h linux/futex.h
            sys/select.h sys/syscall.h sys/time.h sys/types.h
            err.h fcntl.h getopt.h locale.h setjmp.h sys/mman.h sys/resource.h sys/stat.h sys/sysinfo.h
            bits/lockstep_getopt.h bits/lockstep_modes.h bits/lockstep_seek.h
            """);

    /** Those that programs often include and do not use. The library has nothing of theirs. */
    private static final List<String> ABSENT = names("""
            dirent.h termios.h sys/file.h sys/ipc.h sys/msg.h sys/sem.h sys/shm.h sys/times.h
            sys/wait.h wait.h
            """);

    private Headers() {}

    /** All but {@link #OWN}. */
    public static List<String> standard() {
        return Stream.concat(WRITTEN.stream(), ABSENT.stream()).toList();
    }

    public static String text(String name) {
        return Resources.text(Headers.class, "include/" + (ABSENT.contains(name) ? "bits/lockstep_absent.h" : name));
    }

    /** The one that a {@code .S} file names for its constants, if there is one. */
    public static Optional<String> forAssembly(String name) {
        String own = List.of("syscall.h", "asm/unistd.h", "asm/unistd_64.h", "asm/unistd_32.h", "linux/unistd.h")
                        .contains(name)
                ? "sys/syscall.h"
                : name;
        return standard().contains(own) ? Optional.of(text(own)) : Optional.empty();
    }

    private static List<String> names(String text) {
        return List.of(text.split("\\s+", 0));
    }
}
