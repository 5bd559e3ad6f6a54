package lockstep.check.scenario;

import java.util.Optional;
import lockstep.kernel.Host;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.memory.MemoryModel;
import lockstep.sanitize.SanitizerOptions;

/**
 * What is to be checked, and on what machine.
 *
 * @param cores how many threads can run at once; {@link #A_CORE_EACH} for all of them
 * @param test the primitive to drive, in place of running the program from its entry
 * @param findsRaces whether a data race is a violation
 * @param wakesSpuriously whether a wait on a futex may end with no wake-up
 */
public record Scenario(
        Program program,
        Launch launch,
        MemoryModel model,
        int storeBuffer,
        int cores,
        Optional<PrimitiveTest> test,
        boolean findsRaces,
        boolean wakesSpuriously,
        SanitizerOptions sanitizer,
        Platform platform) {
    public static final int A_CORE_EACH = Integer.MAX_VALUE;

    /** A search follows no more threads than this. */
    public static final int MAX_THREADS = 32;

    private static final int LARGEST_WINDOW = 48;

    public Scenario under(MemoryModel other) {
        return new Scenario(
                program, launch, other, storeBuffer, cores, test, findsRaces, wakesSpuriously, sanitizer, platform);
    }

    public Scenario withoutSpuriousWakeUps() {
        return new Scenario(program, launch, model, storeBuffer, cores, test, findsRaces, false, sanitizer, platform);
    }

    public Scenario withTest(Optional<PrimitiveTest> other) {
        return new Scenario(
                program, launch, model, storeBuffer, cores, other, findsRaces, wakesSpuriously, sanitizer, platform);
    }

    public Scenario withStoreBuffer(int entries) {
        return new Scenario(
                program, launch, model, entries, cores, test, findsRaces, wakesSpuriously, sanitizer, platform);
    }

    public Scenario with(SanitizerOptions other) {
        return new Scenario(
                program, launch, model, storeBuffer, cores, test, findsRaces, wakesSpuriously, other, platform);
    }

    public boolean isBare() {
        return platform.kind() == Platform.Kind.BARE;
    }

    public boolean honoursPriorities() {
        return platform.kind() == Platform.Kind.PRIORITIES;
    }

    public boolean demandsFairness() {
        return test.filter(PrimitiveTest::demandsFairness).isPresent();
    }

    public boolean sharesCores() {
        return cores != A_CORE_EACH;
    }

    /** How many processors a program is told of. Where each thread has a core, that is as many as in a run. */
    public int processors() {
        return isBare() ? launch.threads().orElseThrow() : sharesCores() ? cores : Host.USUAL_PROCESSORS;
    }

    /** On one core a switch drains the buffer, so nobody can tell that there is one. */
    public boolean buffersStores() {
        return model.buffersStores() && processors() > 1;
    }

    /** Whether accesses pass each other in more ways than a store buffer alone lets them. */
    public boolean isWeak() {
        return model.isWeak() && processors() > 1;
    }

    /** If so, how many accesses outside its stack and guessed branches a thread may look ahead over. */
    public int window() {
        return Math.min(storeBuffer, LARGEST_WINDOW);
    }

    /** How many of those may be guessed branches. Each doubles the paths ahead. */
    public int guesses() {
        return window() / 3 + 1;
    }

    public Scenario with(Program other) {
        return new Scenario(
                other, launch, model, storeBuffer, cores, test, findsRaces, wakesSpuriously, sanitizer, platform);
    }

    public Scenario on(Platform other) {
        return new Scenario(
                program, launch, model, storeBuffer, cores, test, findsRaces, wakesSpuriously, sanitizer, other);
    }
}
