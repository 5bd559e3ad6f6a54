package lockstep.options;

import lockstep.request.OptionValues;
import lockstep.request.RequestOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a primitive to check, and say how hard to try it. */
public final class PrimitiveOptions {
    @Option(
            names = "--lock",
            paramLabel = "NAME",
            description = "Check the lock made of NAME_acquire and NAME_release; or give their names, as in take,give.")
    private @Nullable String lock;

    @Option(
            names = "--semaphore",
            paramLabel = "NAME",
            description = "The same for NAME_wait, NAME_post and NAME_init.")
    private @Nullable String semaphore;

    @Option(
            names = "--condition",
            paramLabel = "NAME",
            description = "The same for NAME_wait, NAME_signal and NAME_broadcast.")
    private @Nullable String condition;

    @Option(
            names = "--rwlock",
            paramLabel = "NAME",
            description =
                    "The same for NAME_read_acquire, NAME_read_release, NAME_write_acquire and NAME_write_release.")
    private @Nullable String rwlock;

    @Option(names = "--barrier", paramLabel = "NAME", description = "The same for NAME_wait.")
    private @Nullable String barrier;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Each thread uses it up to N times (default 2; 3 for a barrier).")
    private @Nullable String rounds;

    @Option(names = "--fair", description = "The lock must also bound waiting.")
    private boolean fair;

    public OptionValues addTo(OptionValues values) {
        return values.with(RequestOption.LOCK, lock)
                .with(RequestOption.SEMAPHORE, semaphore)
                .with(RequestOption.CONDITION, condition)
                .with(RequestOption.RWLOCK, rwlock)
                .with(RequestOption.BARRIER, barrier)
                .with(RequestOption.ROUNDS, rounds)
                .with(RequestOption.FAIR, fair);
    }
}
