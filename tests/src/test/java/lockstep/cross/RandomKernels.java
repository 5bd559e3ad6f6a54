package lockstep.cross;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.check.scenario.Platform;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/**
 * Writes programs for a bare machine, whose cores share variables and a lock with their handlers. A timer's handler
 * does nothing after the first few ticks, so a search with that many covers a run with any quantum.
 */
final class RandomKernels {
    private final Random random;
    private final KernelIdioms idioms;
    private final int cores;

    RandomKernels(Random random) {
        this.random = random;
        this.idioms = random.nextBoolean() ? KernelIdioms.X86 : KernelIdioms.RISC_V;
        this.cores = random.nextInt(3) == 0 ? 2 : 1;
    }

    /** One that ticks while the program's few instructions run. */
    static int anyQuantum(Random random) {
        return 20 + random.nextInt(1 << (6 + random.nextInt(5)));
    }

    Specimen next(MemoryModel model) {
        int ticks = cores == 1 ? 2 : 1;
        int pieces = cores == 1 ? 3 : 1;
        String source = idioms.frame().formatted(thread(pieces), thread(pieces), thread(1), ticks, onTimer(), access());
        return new Specimen(
                source,
                model,
                cores,
                cores,
                "",
                false,
                Settings.Progress.NO_DEADLOCK_OR_LIVELOCK,
                false,
                Platform.bare(ticks));
    }

    private String thread(int pieces) {
        return Stream.generate(this::piece).limit(1 + random.nextInt(pieces)).collect(Collectors.joining("\n  "));
    }

    private String piece() {
        return switch (random.nextInt(12)) {
            case 0, 1 -> masked(access());
            case 2 -> masked(locked(access()));
            case 3 -> locked(access());
            case 4 -> idioms.compute();
            case 5 -> idioms.signal().replace("CORE", Integer.toString(random.nextInt(cores)));
            case 6 -> onVariable(oneOf(idioms.spin(), idioms.sleep(), idioms.sleepCarelessly()));
            default -> access();
        };
    }

    private String onTimer() {
        return switch (random.nextInt(10)) {
            case 0, 1 -> locked(access());
            case 2 -> idioms.peek();
            case 3 -> idioms.clobber();
            case 4, 5 -> idioms.switchStacks();
            default -> access();
        };
    }

    private String access() {
        return onVariable(
                oneOf(idioms.increment(), idioms.increment(), idioms.addAtomically(), idioms.set(), idioms.addToSum()));
    }

    private String masked(String code) {
        return String.join("; ", idioms.mask(), code, idioms.restore());
    }

    private String locked(String code) {
        return String.join("; ", idioms.acquire(), code, idioms.release());
    }

    private String onVariable(String code) {
        return code.replace("VAR", "variables+OFFSET").replace("OFFSET", random.nextInt(4) == 0 ? "4" : "0");
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
