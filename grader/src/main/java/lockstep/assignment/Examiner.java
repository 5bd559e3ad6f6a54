package lockstep.assignment;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.check.Verdict;
import lockstep.compare.Score;
import lockstep.kernel.Console;
import lockstep.link.Program;
import lockstep.machine.Ending;
import lockstep.roster.GradingException;
import lockstep.source.Diagnostic;
import lockstep.source.SourceFile;

/** The commands that tests are made of. The command line provides them, so an option means the same in both places. */
public interface Examiner {
    /** The commands. */
    enum Mode {
        RUN,
        CHECK,
        COMPARE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The long options that a test may give, without their dashes, and whether each takes a value. */
    Map<String, Boolean> optionsOf(Mode mode);

    /** Reads a command line without files, or throws a {@link GradingException}. */
    Trial prepare(Mode mode, List<String> words);

    String describe(List<Diagnostic> diagnostics);

    /** Something that changes whenever Lockstep does, and so its results might. */
    String version();

    /** A command with its options. Several threads may use it at once. */
    interface Trial {
        /** The lock that it tests. */
        Optional<String> lock();

        /** Lockstep's own files that it needs in the program. */
        List<SourceFile> harness();

        Assembler assembler(Includes includes);

        /** The option that gives its seed, if any. */
        String label();

        /** Carries it out, or throws a {@link GradingException} if the program lacks a name that it needs. */
        Observation observe(Program program, Setting setting);
    }

    /**
     * What a trial is given besides its program.
     *
     * @param mostMemory how many bytes a run may touch
     * @param shown the files whose text feedback may show
     */
    record Setting(Console console, long mostMemory, List<SourceFile> shown) {}

    /** What a command showed. Its {@code text} is what it would have told a user. */
    sealed interface Observation {
        String text();
    }

    /** A run. {@code values} are those of {@code --show}. */
    record Ran(Ending ending, long cycles, List<List<Long>> values, String text) implements Observation {}

    /** A check. {@code frames} is a counterexample for a page to play, or "". */
    record Checked(Verdict verdict, String text, String frames) implements Observation {}

    /** A comparison. */
    record Compared(List<Score> scores, String text) implements Observation {}
}
