package lockstep.cross;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import lockstep.check.space.Settings;
import lockstep.cross.Idioms.Base;
import lockstep.cross.Idioms.Place;
import lockstep.memory.MemoryModel;

/** Writes a program of two or three threads, each of a few pieces. */
final class RandomPrograms {
    /** The variables straddle two cache lines. */
    static final String DATA = """
            .data
            .balign 64
            .skip 56
            variables: .quad 0, 0
            totals: .long 0x7654321, 0x7654321, 0x7654321, 0
            pointer: .quad spare
            spare: .quad 0, 0
            child: .quad 0, 0
            .balign 64
            mutex: .zero 64
            semaphore: .zero 64
            spinlock: .zero 64
            condition: .zero 64
            rwlock: .zero 64
            barrier: .quad 0, 0, 2, 0
            inner: .zero 64
            one: .quad 1, 0, 0, 0
            two: .quad 2, 0, 0, 0
            channel: .quad 1; .zero 92; .long 1, 1; .zero 20
            format: .asciz "%.1f "
            .balign 64
            recursive: .long 0, 0, 0, 0, 1; .zero 44
            checking: .long 0, 0, 0, 0, 2; .zero 44
            once: .zero 64
            deadline: .quad 0, 2000
            .text
            """;

    /** What a slot of the totals holds until its thread ends. */
    private static final int UNSET = 0x7654321;

    private final Random random;
    private final Idioms idioms;
    private final Hazard hazard;

    /** What its pieces have most to do with, so that the few that it has meet. */
    private final Theme theme;

    private int libraryCalls;

    private enum Hazard {
        NONE,
        ASSERTION,
        EXCLUSION,
        FAULT,
        WAITING
    }

    private enum Theme {
        MEMORY,
        STACKS,
        CORES,
        LIBRARY,
        LIFETIMES,
        FLOATS
    }

    private RandomPrograms(Random random) {
        this.random = random;
        this.idioms = Idioms.any(random);
        this.theme = pick(Theme.values());
        boolean waits = theme == Theme.LIBRARY && random.nextInt(3) == 0;
        this.hazard = waits ? Hazard.WAITING : random.nextInt(3) == 0 ? pick(Hazard.values()) : Hazard.NONE;
    }

    static Specimen next(Random random) {
        return new RandomPrograms(random).specimen();
    }

    private Specimen specimen() {
        int threads = theme == Theme.LIFETIMES ? 0 : theme != Theme.LIBRARY && random.nextInt(6) == 0 ? 3 : 2;
        int cores = theme == Theme.CORES || random.nextInt(4) == 0
                ? 1 + random.nextInt(Math.max(2, threads) - (theme == Theme.CORES ? 1 : 0))
                : 0;
        StringBuilder source = new StringBuilder(DATA + idioms.helper() + "\nmain:\n");
        if (threads == 0) {
            source.append(parent());
        }
        for (int thread = 1; thread < threads; thread++) {
            source.append(idioms.dispatch(thread, "thread" + thread)).append('\n');
        }
        for (int thread = threads == 0 ? 1 : 0; thread < (threads == 0 ? 3 : threads); thread++) {
            source.append("thread" + thread + ":\n" + routine(thread, pieces(threads == 2 ? 3 : threads == 3 ? 1 : 2)));
        }
        boolean findsRaces = hazard == Hazard.NONE && random.nextInt(8) == 0;
        return new Specimen(
                source.toString(),
                random.nextInt(3) == 0 ? MemoryModel.SC : MemoryModel.TSO,
                threads,
                cores,
                "",
                findsRaces,
                Settings.Progress.NO_DEADLOCK_OR_LIVELOCK,
                true);
    }

    /** Starts one thread and then another, which may get the same stack. */
    private String parent() {
        boolean isPosix = random.nextInt(5) == 0;
        StringBuilder body = new StringBuilder();
        for (int child = 1; child <= 2; child++) {
            body.append(
                            isPosix
                                    ? idioms.call("pthread_create", "child", 0, "thread" + child, 0)
                                    : idioms.spawn("thread" + child))
                    .append('\n');
            body.append(random.nextInt(3) == 0 ? access() + "\n" : "");
            // A child's last store is to its slot of the totals, which lie just after the variables.
            String join = isPosix
                    ? idioms.callWithValue("pthread_join", "child")
                    : idioms.spinWhile(Place.word(16 + 4 * child), UNSET);
            body.append(child == 1 || random.nextInt(4) > 0 ? join + "\n" : "");
        }
        return routine(0, body.toString());
    }

    private String routine(int thread, String body) {
        String clearing =
                (theme == Theme.STACKS || theme == Theme.LIFETIMES) && random.nextInt(theme == Theme.STACKS ? 4 : 2) > 0
                        ? idioms.store(new Place(Base.OWN_STACK, 0, 8), thread + 3) + "; "
                                + idioms.store(new Place(Base.OWN_STACK, 8, 8), 0) + "\n"
                        : "";
        return idioms.enter(thread + 1) + "\n" + clearing + body + idioms.leave(thread) + "\n";
    }

    private String pieces(int most) {
        List<String> pieces = new ArrayList<>();
        for (int left = Math.max(1, most - random.nextInt(2)); left > 0; left--) {
            pieces.add(random.nextInt(3) == 0 ? access() : themed());
        }
        if (hazard != Hazard.NONE && random.nextInt(4) > 0) {
            pieces.set(random.nextInt(pieces.size()), hazardous());
        }
        return String.join("\n", pieces) + "\n";
    }

    private String themed() {
        return switch (theme) {
            case MEMORY ->
                oneOf(
                        this::access,
                        this::access,
                        this::access,
                        this::access,
                        this::atomic,
                        this::atomic,
                        idioms::fence,
                        () -> idioms.skipUnless(
                                place(), 0, random.nextInt(3) == 0 ? idioms.call("exit", 3) : access()));
            case STACKS ->
                oneOf(
                        idioms::publishFrame,
                        idioms::publishFrame,
                        this::access,
                        this::access,
                        this::access,
                        this::atomic,
                        () -> idioms.call("helper"),
                        idioms::addStaleStack);
            case CORES ->
                oneOf(
                        () -> idioms.withoutInterrupts(guarded()),
                        () -> idioms.withoutInterrupts(guarded()),
                        this::pause,
                        this::atomic,
                        idioms::addHart);
            case FLOATS ->
                oneOf(
                        () -> idioms.blend(word(), access()),
                        () -> idioms.blend(word(), pause()),
                        () -> idioms.roundAs(word()) + "; " + idioms.blend(word(), access()),
                        () -> idioms.divideBy(word()) + "; " + access() + "; " + idioms.addExceptions(),
                        () -> idioms.printFloat(word()),
                        this::atomic);
            case LIBRARY -> libraryCalls++ < 3 ? libraryCall() : access();
            case LIFETIMES ->
                oneOf(
                        () -> idioms.addToTotal(new Place(Base.OWN_STACK, 0, 4)),
                        this::access,
                        idioms::publishFrame,
                        idioms::addHart,
                        () -> idioms.call("helper"),
                        idioms::addStaleStack);
        };
    }

    private String guarded() {
        return oneOf(
                () -> idioms.increment(word(), pause()),
                () -> idioms.increment(word(), "nop"),
                () -> access() + "; " + idioms.addHart());
    }

    private String libraryCall() {
        String update = idioms.increment(word(), "");
        return oneOf(
                () -> locked(update),
                () -> locked(access()),
                () -> locked(access() + "; " + idioms.call("pthread_cond_signal", "condition")),
                () -> idioms.call(random.nextBoolean() ? "pthread_rwlock_rdlock" : "pthread_rwlock_wrlock", "rwlock")
                        + "; " + access() + "; " + idioms.call("pthread_rwlock_unlock", "rwlock"),
                () -> idioms.call("sem_getvalue", "semaphore", "variables+12"),
                () -> idioms.call("pthread_mutex_destroy", "mutex") + "; " + idioms.addResult(),
                () -> idioms.call("tas_acquire", "spinlock") + "; " + update + "; "
                        + idioms.call("tas_release", "spinlock"),
                () -> idioms.call("sem_post", "semaphore") + "; " + idioms.call("sem_wait", "semaphore"),
                () -> idioms.call("futex_wake", "variables", 1),
                () -> idioms.call("putchar", 'a' + random.nextInt(26)),
                () -> idioms.call("memset", "variables+3", 1, 2),
                () -> idioms.call("write", 1, "variables", 1),
                this::pause);
    }

    private String locked(String code) {
        return idioms.call("pthread_mutex_lock", "mutex") + "; " + code + "; "
                + idioms.call("pthread_mutex_unlock", "mutex");
    }

    /** Library calls that may wait for ever. */
    private String waitingCall() {
        return oneOf(
                () -> locked(idioms.skipUnless(word(), 0, idioms.call("pthread_cond_wait", "condition", "mutex")) + "; "
                        + access()),
                () -> locked(idioms.store(word(), 1) + "; "
                        + idioms.call(
                                random.nextBoolean() ? "pthread_cond_signal" : "pthread_cond_broadcast", "condition")),
                () -> idioms.call("pthread_barrier_wait", "barrier"),
                () -> locked(idioms.call(random.nextBoolean() ? "sem_wait" : "sem_post", "semaphore")),
                () -> "3: " + locked(idioms.resetTotalTo(word())) + "; " + idioms.repeatIfTotalIsZero());
    }

    private String hazardous() {
        if (hazard == Hazard.WAITING && theme == Theme.LIBRARY) {
            return waitingCall();
        }
        return switch (hazard) {
            case ASSERTION ->
                oneOf(() -> "nop", () -> idioms.increment(word(), "")) + "; "
                        + idioms.assertDiffers(word(), 1 + random.nextInt(2));
            case FAULT -> idioms.skipUnless(place(), 1 + random.nextInt(3), idioms.loadFromNull());
            case EXCLUSION ->
                idioms.withoutInterrupts("critical_enter; " + oneOf(this::pause, this::access) + "; critical_exit");
            default ->
                oneOf(
                        () -> idioms.spinWhile(word(), random.nextInt(2)),
                        () -> idioms.call("futex_wait", "variables", random.nextInt(2)),
                        () -> idioms.store(Place.word(0), 2) + "; " + idioms.call("futex_wake", "variables", 1),
                        () -> idioms.call(random.nextBoolean() ? "sem_wait" : "sem_post", "semaphore"),
                        () -> idioms.call("unpark", 1 + random.nextInt(2)) + "; "
                                + idioms.skipUnless(word(), 1, idioms.call("park")));
        };
    }

    private String pause() {
        return random.nextInt(3) == 0 ? idioms.call("usleep", 1) : idioms.call("sched_yield");
    }

    private String access() {
        Place place = place();
        return oneOf(
                () -> idioms.addToTotal(place),
                () -> idioms.addToTotal(place),
                () -> idioms.storeTotal(place),
                () -> idioms.store(place, random.nextInt(4) - 1),
                () -> idioms.increment(place, ""));
    }

    private String atomic() {
        Place place = place();
        return oneOf(() -> idioms.swap(place), () -> idioms.fetchAndAdd(place), () -> idioms.tryUpdate(place));
    }

    private Place word() {
        return Place.word(random.nextInt(4) == 0 ? 8 : 0);
    }

    private Place place() {
        Base base = theme == Theme.STACKS || theme == Theme.LIFETIMES ? pick(Base.values()) : Base.VARIABLES;
        return random.nextBoolean()
                ? new Place(base, 8 * random.nextInt(2), 4)
                : new Place(base, pick(new Integer[] {0, 1, 4, 6, 7, 8}), 1 << random.nextInt(4));
    }

    private <T> T pick(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    @SafeVarargs
    private String oneOf(Supplier<String>... pieces) {
        return pick(pieces).get();
    }
}
