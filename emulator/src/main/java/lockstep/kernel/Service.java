package lockstep.kernel;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.bytecode.CallingConvention;
import org.jspecify.annotations.Nullable;

/** The system calls. Linux's and RARS's carry their numbers, for x86 and for RISC-V; Lockstep's own start at 1000. */
public enum Service {
    READ(0, 63),
    WRITE(1, 64),
    OPEN(2, Service.NONE),
    CLOSE(3, 57),
    LSEEK(8, 62),
    MMAP(9, 222),
    MPROTECT(10, 226),
    MUNMAP(11, 215),
    BRK(12, 214),
    WRITEV(20, 66),
    SCHED_YIELD(24, 124),
    NANOSLEEP(35, 101),
    GETPID(39, 172),
    EXIT(60, 93),
    GETTIMEOFDAY(96, 169),
    GETTID(186, 178),
    TIME(201, Service.NONE),
    FUTEX(202, 98),
    CLOCK_GETTIME(228, 113),
    CLOCK_GETRES(229, 114),
    CLOCK_NANOSLEEP(230, 115),
    EXIT_GROUP(231, 94),
    OPENAT(257, 56),

    PRINT_INTEGER(Service.NONE, 1),
    PRINT_FLOAT(Service.NONE, 2),
    PRINT_DOUBLE(Service.NONE, 3),
    PRINT_STRING(Service.NONE, 4),
    READ_INTEGER(Service.NONE, 5),
    READ_FLOAT(Service.NONE, 6),
    READ_DOUBLE(Service.NONE, 7),
    READ_STRING(Service.NONE, 8),
    SBRK(Service.NONE, 9),
    FINISH(Service.NONE, 10),
    PRINT_CHARACTER(Service.NONE, 11),
    READ_CHARACTER(Service.NONE, 12),
    TIME_MILLISECONDS(Service.NONE, 30),
    SLEEP_MILLISECONDS(Service.NONE, 32),
    PRINT_HEXADECIMAL(Service.NONE, 34),
    PRINT_BINARY(Service.NONE, 35),
    PRINT_UNSIGNED(Service.NONE, 36),
    RANDOM_SEED(Service.NONE, 40),
    RANDOM(Service.NONE, 41),
    RANDOM_BELOW(Service.NONE, 42),
    OPEN_FILE(Service.NONE, 1024),
    RANDOM_FLOAT(Service.NONE, 43),
    RANDOM_DOUBLE(Service.NONE, 44),

    THREAD_CREATE(1000),
    FUTEX_WAIT_FOR(1001),
    PARK(1002),
    UNPARK(1003),
    SETPARK(1004),
    SET_PRIORITY(1005),
    GET_PRIORITY(1006),
    /** Its argument is a block of the heap. No other thread gets the new one's stack until that has been released. */
    THREAD_CREATE_KEPT(1007),
    /** The same, on a stack of as many bytes as its third argument says, unless that is 0. */
    THREAD_CREATE_SIZED(1063),
    /** Waits on a futex up to a time, or until a second one is set. */
    FUTEX_WAIT_UNTIL(1060),
    /** As {@code clock_nanosleep}, but its fourth argument is a futex, and it ends if that is set. */
    SLEEP_UNLESS(1061),
    /** Gives 1 where a real system may give 0 instead, which a search tries too. */
    USUALLY(1064),
    /** Its argument says how what follows differs from a real system. A run warns of that, and a search gives up. */
    APPROXIMATE(1062),
    ALLOCATE(1010),
    RELEASE(1011),
    /** Gives what a block can hold. Its second argument is how much of that is wanted from now on. */
    BLOCK_SIZE(1012),
    PRINT(1020),
    FORMAT(1021),
    SCAN(1022),
    PARSE_INTEGER(1023),
    PARSE_FLOAT(1040),
    UNREAD(1024, Service.NONE),
    INPUT_ENDED(1025),

    FORGET_INPUT_ENDED(1080),
    GETOPT(1081),
    PROCESSORS(1082),
    COMPLAIN(1083),
    TO_DATE(1084),
    FROM_DATE(1085),
    FORMAT_DATE(1086),
    ABORT(1030),
    /** The same, for a routine that has broken the calling convention. */
    ABORT_ON_BREACH(1031);

    private static final int NONE = -1;
    private static final int FIRST_OWN = 1000;
    private static final Map<Long, Service> FOR_X86 = byNumber(service -> service.number);
    private static final Map<Long, Service> FOR_RISC_V = byNumber(service -> service.riscVNumber);

    private final int number;
    private final int riscVNumber;

    Service(int number) {
        this(number, number);
    }

    Service(int number, int riscVNumber) {
        this.number = number;
        this.riscVNumber = riscVNumber;
    }

    /** Its number for x86. */
    public int number() {
        return number;
    }

    /** The symbol that stands for its number in the library's source. */
    public String symbol() {
        return "SYS_" + label();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether a thread that it puts to sleep waits for another to wake it. */
    public boolean awaitsWakeUp() {
        return isFutex() || this == PARK;
    }

    /** Whether its first argument is a futex. */
    public boolean isFutex() {
        return this == FUTEX || this == FUTEX_WAIT_FOR || this == FUTEX_WAIT_UNTIL;
    }

    /** Whether it ends the thread that makes it. */
    public boolean ends() {
        return this == EXIT || this == EXIT_GROUP || this == FINISH;
    }

    public boolean startsThread() {
        return this == THREAD_CREATE || this == THREAD_CREATE_KEPT || this == THREAD_CREATE_SIZED;
    }

    /** Whether all that it does is to write to an output. */
    public boolean prints() {
        return switch (this) {
            case WRITE,
                    WRITEV,
                    PRINT,
                    COMPLAIN,
                    PRINT_INTEGER,
                    PRINT_FLOAT,
                    PRINT_DOUBLE,
                    PRINT_STRING,
                    PRINT_CHARACTER,
                    PRINT_HEXADECIMAL,
                    PRINT_BINARY,
                    PRINT_UNSIGNED -> true;
            default -> false;
        };
    }

    /** Whether all that it does is to let time pass. */
    public boolean pauses() {
        return this == SCHED_YIELD || this == NANOSLEEP || this == SLEEP_MILLISECONDS;
    }

    public boolean opensFile() {
        return this == OPEN || this == OPENAT || this == OPEN_FILE;
    }

    /** Whether its result tells if another thread has ended. */
    public boolean namesThread() {
        return this == UNPARK || this == SET_PRIORITY || this == GET_PRIORITY;
    }

    /** Whether its result is in RISC-V's fa0. */
    public boolean givesFloat() {
        return this == READ_FLOAT || this == READ_DOUBLE || this == RANDOM_FLOAT || this == RANDOM_DOUBLE;
    }

    public boolean tellsTime() {
        return this == CLOCK_GETTIME || this == GETTIMEOFDAY || this == TIME || this == TIME_MILLISECONDS;
    }

    public static Optional<Service> numbered(long number, CallingConvention convention) {
        return convention == CallingConvention.I386 && number < FIRST_OWN
                ? Optional.ofNullable(forI386(number))
                : Optional.ofNullable((convention.isRiscV() ? FOR_RISC_V : FOR_X86).get(number));
    }

    private static @Nullable Service forI386(long number) {
        return switch ((int) number) {
            case 1 -> EXIT;
            case 3 -> READ;
            case 4 -> WRITE;
            case 5 -> OPEN;
            case 6 -> CLOSE;
            case 13 -> TIME;
            case 19 -> LSEEK;
            case 20 -> GETPID;
            case 45 -> BRK;
            case 78 -> GETTIMEOFDAY;
            case 91 -> MUNMAP;
            case 125 -> MPROTECT;
            case 146 -> WRITEV;
            case 158 -> SCHED_YIELD;
            case 162 -> NANOSLEEP;
            case 192 -> MMAP;
            case 224 -> GETTID;
            case 240 -> FUTEX;
            case 252 -> EXIT_GROUP;
            case 265 -> CLOCK_GETTIME;
            case 266 -> CLOCK_GETRES;
            case 267 -> CLOCK_NANOSLEEP;
            case 295 -> OPENAT;
            default -> null;
        };
    }

    private static Map<Long, Service> byNumber(ToIntFunction<Service> numbering) {
        return Stream.of(values())
                .filter(service -> numbering.applyAsInt(service) != NONE)
                .collect(Collectors.toUnmodifiableMap(
                        service -> (long) numbering.applyAsInt(service), service -> service));
    }
}
