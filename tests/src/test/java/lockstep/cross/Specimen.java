package lockstep.cross;

import java.util.regex.Pattern;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.Primitive;
import lockstep.check.scenario.Subject;
import lockstep.check.space.Settings;
import lockstep.machine.core.Configuration;
import lockstep.memory.MemoryModel;

/**
 * A small concurrent program, and the machine to try it on.
 *
 * @param threads how many start at the entry, or 0 for a program that starts its own
 * @param cores 0 for a core each
 * @param subject the label of the primitive that it defines, or "" for a program
 * @param hasOneHazard whether it can go wrong in one way at most, so that all searches must name the same
 */
record Specimen(
        String source,
        MemoryModel model,
        int threads,
        int cores,
        String subject,
        boolean findsRaces,
        Settings.Progress demands,
        boolean hasOneHazard,
        Platform platform) {
    /** The bytes from the symbol {@code variables} on that tell a program's outcomes apart. */
    static final int SHOWN_BYTES = 32;

    Specimen(
            String source,
            MemoryModel model,
            int threads,
            int cores,
            String subject,
            boolean findsRaces,
            Settings.Progress demands,
            boolean hasOneHazard) {
        this(source, model, threads, cores, subject, findsRaces, demands, hasOneHazard, Platform.HOSTED);
    }

    boolean isBare() {
        return platform.kind() == Platform.Kind.BARE;
    }

    /** Stores in an endless loop would fill a long buffer in too many ways. */
    int storeBuffer() {
        return demands == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK ? Configuration.STANDARD.storeBuffer() : 3;
    }

    Specimen replacing(String text, String other) {
        return new Specimen(
                source.replace(text, other),
                model,
                threads,
                cores,
                subject,
                findsRaces,
                demands,
                hasOneHazard,
                platform);
    }

    Specimen under(MemoryModel other) {
        return new Specimen(source, other, threads, cores, subject, findsRaces, demands, hasOneHazard, platform);
    }

    /** Such a loop never ends in a run that is interrupted too often, though that is no livelock. */
    boolean retriesSc() {
        return Pattern.compile("sc\\.w[^;]*; bnez").matcher(source).find();
    }

    int rounds() {
        return Subject.parse(subject).primitive() == Primitive.LOCK ? 1 : 2;
    }

    /** How to try it from the command line. */
    @Override
    public String toString() {
        return "lockstep check p.s --model " + model.label()
                + (isBare() ? " --bare --interrupts " + platform.ticks() : "")
                + (platform.equals(Platform.PRIORITIES) ? " --priorities" : "")
                + (threads == 0 || isBare() ? "" : " --threads " + threads)
                + (cores == 0 ? "" : " --cores " + cores)
                + (subject.isEmpty()
                        ? ""
                        : " --rounds " + rounds() + " " + Subject.parse(subject).option() + " "
                                + Subject.parse(subject).name())
                + " --store-buffer " + storeBuffer() + (findsRaces ? " --races" : "")
                + (demands == Settings.Progress.NO_DEADLOCK ? " --safety" : "")
                + (demands == Settings.Progress.NO_STUCK_THREAD ? " --endless" : "") + "\n" + source;
    }
}
