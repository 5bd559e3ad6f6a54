package lockstep.cross;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import lockstep.check.space.Settings;
import lockstep.cross.Idioms.Place;
import lockstep.memory.MemoryModel;

/** Writes a program that uses the library's primitives as a course does, and now and then as nobody should. */
final class RandomClients {
    private static final int ONCE = 4;

    private final Random random;
    private final Idioms idioms;
    private final Settings.Progress demands;

    /** A program keeps to a few kinds of piece, so that its threads meet. */
    private final List<Supplier<String>> kinds = new ArrayList<>();

    private boolean loops;
    private boolean cancels;
    private String object = "mutex";

    private RandomClients(Random random) {
        this.random = random;
        this.idioms = Idioms.any(random);
        this.demands = random.nextInt(8) > 0
                ? Settings.Progress.NO_DEADLOCK_OR_LIVELOCK
                : random.nextInt(3) == 0 ? Settings.Progress.NO_DEADLOCK : Settings.Progress.NO_STUCK_THREAD;
    }

    static Specimen next(Random random) {
        return new RandomClients(random).specimen();
    }

    private Specimen specimen() {
        kinds.addAll(family());
        kinds.addAll(random.nextInt(3) == 0 ? family() : List.of());
        kinds.add(this::work);
        kinds.addAll(
                demands == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK && random.nextInt(5) == 0
                        ? List.of(this::meddling)
                        : List.of());
        int threads = random.nextInt(4) == 0 ? 0 : random.nextInt(6) == 0 ? 3 : 2;
        cancels = threads == 0 && random.nextBoolean();
        StringBuilder source = new StringBuilder(RandomPrograms.DATA + "main:\n" + (threads == 0 ? parent() : ""));
        for (int thread = 1; thread < threads; thread++) {
            source.append(idioms.dispatch(thread, "thread" + thread)).append('\n');
        }
        for (int thread = threads == 0 ? 1 : 0; thread < (threads == 0 ? 3 : threads); thread++) {
            loops = demands != Settings.Progress.NO_DEADLOCK_OR_LIVELOCK && random.nextBoolean();
            String body = piece() + (threads == 2 && random.nextBoolean() ? "\n" + piece() : "");
            source.append("thread" + thread + ":\n" + routine(thread, loops ? idioms.forEver(body) : body));
        }
        source.append("initialise: " + idioms.store(word(), 2) + "; " + idioms.store(word(), 1) + "; ret\n");
        boolean findsRaces = demands == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK && random.nextInt(10) == 0;
        return new Specimen(
                source.toString(),
                random.nextBoolean() ? MemoryModel.SC : MemoryModel.TSO,
                threads,
                0,
                "",
                findsRaces,
                demands,
                false);
    }

    private String parent() {
        List<String> steps = new ArrayList<>();
        for (int child = 0; child < 2; child++) {
            steps.add(idioms.call("pthread_create", "child+" + 8 * child, 0, "thread" + (child + 1), 0));
        }
        for (int child = 0; child < 2; child++) {
            String end = idioms.callWithValue(
                    oneOf(
                            () -> "pthread_join",
                            () -> List.of("pthread_join", "pthread_join", "pthread_detach", "pthread_tryjoin_np")
                                    .get(random.nextInt(hasTimedWaits() ? 4 : 3))),
                    "child+" + 8 * child);
            if (cancels && random.nextInt(4) > 0) {
                steps.add(2, idioms.callWithValue("pthread_cancel", "child+" + 8 * child));
            }
            int place = child == 0 && !cancels && random.nextInt(4) == 0 ? 1 : steps.size();
            steps.add(place, random.nextInt(8) == 0 ? "" : end + "; " + idioms.addResult());
        }
        steps.add(
                random.nextInt(steps.size() + 1),
                oneOf(this::piece, this::work, () -> "", () -> idioms.call("unpark", 2) + "; " + idioms.addResult()));
        return routine(0, String.join("\n", steps));
    }

    private String routine(int thread, String body) {
        return idioms.enter(thread + 1) + "\n" + body + "\n" + idioms.leave(thread) + "\n";
    }

    private List<Supplier<String>> family() {
        String units = random.nextBoolean() ? "one" : "two";
        int family = random.nextInt(14);
        if (family >= 9) {
            return familyThatMayFail(hasTimedWaits() ? family - 9 : ONCE, units);
        }
        object = List.of("mutex", "inner", units, "rwlock", "spinlock", "mutex", "mutex", "channel", "mutex")
                .get(family);
        return switch (family) {
            case 0 ->
                List.of(
                        () -> locked("mutex", work()),
                        () -> locked("mutex", work()),
                        () -> tried("pthread_mutex_trylock", "pthread_mutex_unlock", "mutex"));
            case 1 ->
                List.of(
                        () -> locked("mutex", locked("inner", work())),
                        () -> locked("inner", work()),
                        () -> locked("mutex", work()),
                        () -> locked("inner", work() + "; " + (random.nextInt(3) == 0 ? locked("mutex", "") : "")));
            case 2 ->
                List.of(
                        () -> between("sem_wait", "sem_post", units, work()),
                        () -> between("sem_wait", "sem_post", units, work()),
                        () -> oneOf(
                                () -> tried("sem_trywait", "sem_post", units),
                                () -> loops ? "" : idioms.call("sem_post", units),
                                () -> idioms.call("sem_getvalue", units, "variables+12")));
            case 3 ->
                List.of(
                        () -> between("pthread_rwlock_rdlock", "pthread_rwlock_unlock", "rwlock", work()),
                        () -> between("pthread_rwlock_wrlock", "pthread_rwlock_unlock", "rwlock", work()));
            case 4 ->
                List.of(
                        () -> between("pthread_spin_lock", "pthread_spin_unlock", "spinlock", work()),
                        () -> between("pthread_spin_lock", "pthread_spin_unlock", "spinlock", work()),
                        () -> oneOf(
                                () -> tried("pthread_spin_trylock", "pthread_spin_unlock", "spinlock"),
                                () -> idioms.call("pthread_spin_lock", "spinlock")));
            case 5 ->
                List.of(
                        () -> locked(
                                "mutex",
                                idioms.skipUnless(word(), 0, idioms.call("pthread_cond_wait", "condition", "mutex"))
                                        + "; " + work()),
                        () -> locked(
                                "mutex",
                                idioms.store(word(), 1) + "; "
                                        + idioms.call(
                                                random.nextBoolean() ? "pthread_cond_signal" : "pthread_cond_broadcast",
                                                "condition")
                                        + "; " + work()),
                        () -> locked("mutex", idioms.store(word(), 1)) + "; "
                                + idioms.call("pthread_cond_broadcast", "condition") + "; "
                                + (random.nextBoolean() && demands == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK
                                        ? idioms.call("pthread_cond_destroy", "condition")
                                        : ""));
            case 6 ->
                List.of(() -> loops
                        ? work()
                        : work() + "; " + idioms.call("pthread_barrier_wait", "barrier") + "; " + work());
            case 7 ->
                List.of(
                        () -> work() + "; " + idioms.call("channel_send", "channel", 1 + random.nextInt(2)),
                        () -> idioms.call("channel_receive", "channel") + "; " + result() + "; " + work());
            default ->
                List.of(
                        () -> between("futex_acquire", "futex_release", "mutex", work()),
                        () -> between("futex_acquire", "futex_release", "mutex", work()),
                        () -> idioms.call("futex_release", "mutex"));
        };
    }

    /** The timespec of 32-bit code has another size than the library's. */
    private boolean hasTimedWaits() {
        return !(idioms instanceof I386Idioms);
    }

    /** Calls that can return without what they came for. */
    private List<Supplier<String>> familyThatMayFail(int family, String units) {
        String mutex = List.of("mutex", "recursive", "checking").get(random.nextInt(3));
        object = List.of(mutex, units, "rwlock", mutex, "once").get(family);
        return switch (family) {
            case 0 ->
                List.of(
                        () -> locked(mutex, work()),
                        () -> locked(
                                mutex,
                                mutex.equals("mutex")
                                        ? work()
                                        : tried("pthread_mutex_lock", "pthread_mutex_unlock", mutex)),
                        () -> tried(
                                oneOf(() -> "pthread_mutex_timedlock", () -> "pthread_mutex_trylock"),
                                "pthread_mutex_unlock",
                                mutex),
                        () -> mutex.equals("mutex")
                                ? ""
                                : access() + "; " + idioms.call("pthread_mutex_unlock", mutex) + "; " + result() + "; "
                                        + access());
            case 1 ->
                List.of(
                        () -> between("sem_wait", "sem_post", "one", work()),
                        () -> tried("sem_timedwait", "sem_post", units));
            case 2 ->
                List.of(
                        () -> between(
                                "pthread_rwlock_wrlock",
                                "pthread_rwlock_unlock",
                                "rwlock",
                                oneOf(
                                        this::work,
                                        () -> tried("pthread_rwlock_rdlock", "pthread_rwlock_unlock", "rwlock"))),
                        () -> tried("pthread_rwlock_timedrdlock", "pthread_rwlock_unlock", "rwlock"),
                        () -> tried("pthread_rwlock_timedwrlock", "pthread_rwlock_unlock", "rwlock"));
            case 3 ->
                List.of(
                        () -> locked(
                                mutex,
                                idioms.skipUnless(
                                                word(),
                                                0,
                                                idioms.call("pthread_cond_timedwait", "condition", mutex, "deadline")
                                                        + "; " + result())
                                        + "; " + access()),
                        () -> locked(
                                mutex,
                                idioms.store(word(), 1) + "; " + idioms.call("pthread_cond_signal", "condition")));
            default ->
                List.of(() -> access() + "; " + idioms.call("pthread_once", "once", "initialise") + "; " + access());
        };
    }

    /** It looks into an object of the family, or sets that up anew, while other threads may be using it. */
    private String meddling() {
        return oneOf(() -> idioms.call("memset", object, 0, 8), () -> idioms.call("memcpy", "variables+12", object, 4));
    }

    private String piece() {
        return kinds.get(random.nextInt(kinds.size())).get();
    }

    private String work() {
        return access() + oneOf(() -> "", () -> "; " + access(), () -> "; " + aside() + "; " + access());
    }

    /** What loops for ever must not count. */
    private String access() {
        return loops
                ? oneOf(
                        () -> idioms.store(word(), random.nextInt(2)),
                        () -> idioms.resetTotalTo(word()),
                        () -> idioms.spinWhile(word(), random.nextInt(2)))
                : oneOf(
                        () -> idioms.addToTotal(word()),
                        () -> idioms.storeTotal(word()),
                        () -> idioms.increment(word(), ""),
                        () -> idioms.store(word(), 1),
                        () -> random.nextInt(3) == 0 ? idioms.swap(word()) : idioms.addToTotal(word()));
    }

    private String aside() {
        return oneOf(
                () -> idioms.call("putchar", 'a' + random.nextInt(26)),
                () -> idioms.call("write", 1, "variables", 1),
                () -> idioms.call(cancels ? "pthread_testcancel" : "sched_yield"),
                () -> idioms.call("usleep", 1));
    }

    private String result() {
        return loops ? "" : idioms.addResult();
    }

    private String locked(String mutex, String code) {
        return between("pthread_mutex_lock", "pthread_mutex_unlock", mutex, code);
    }

    private String between(String take, String give, String lock, String code) {
        return idioms.call(take, lock) + "; " + code + "; " + idioms.call(give, lock);
    }

    private String tried(String take, String give, String lock) {
        return access() + "; " + idioms.call(take, lock, "deadline") + "; " + result() + "; "
                + idioms.onSuccess(access() + "; " + idioms.call(give, lock));
    }

    private Place word() {
        return Place.word(random.nextInt(3) == 0 ? 8 : 0);
    }

    @SafeVarargs
    private String oneOf(Supplier<String>... pieces) {
        return pieces[random.nextInt(pieces.length)].get();
    }
}
