package lockstep.kernel;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The system calls. Those that Linux has carry its numbers; Lockstep's own start at 1000. */
public enum Service {
    READ(0),
    WRITE(1),
    MMAP(9),
    MUNMAP(11),
    BRK(12),
    WRITEV(20),
    SCHED_YIELD(24),
    NANOSLEEP(35),
    GETPID(39),
    EXIT(60),
    GETTIMEOFDAY(96),
    GETTID(186),
    TIME(201),
    FUTEX(202),
    CLOCK_GETTIME(228),
    EXIT_GROUP(231),

    THREAD_CREATE(1000),
    FUTEX_WAIT_FOR(1001),
    PARK(1002),
    UNPARK(1003),
    SETPARK(1004),
    ALLOCATE(1010),
    RELEASE(1011),
    BLOCK_SIZE(1012),
    PRINT(1020),
    FORMAT(1021),
    SCAN(1022),
    PARSE_INTEGER(1023),
    UNREAD(1024),
    INPUT_ENDED(1025),
    ABORT(1030);

    private static final List<Service> ALL = List.of(values());

    private final int number;

    Service(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }

    /** The symbol that stands for its number in the library's source. */
    public String symbol() {
        return "SYS_" + name().toLowerCase(Locale.ROOT);
    }

    static Optional<Service> numbered(long number) {
        for (Service service : ALL) {
            if (service.number == number) {
                return Optional.of(service);
            }
        }
        return Optional.empty();
    }
}
