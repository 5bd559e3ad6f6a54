package lockstep.request;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Subject;
import lockstep.source.SourceFile;

/**
 * Something to do with a program. Its options have been read and are within their bounds; only those that name a part
 * of the program are still to be looked up. It does not change, so several threads may carry it out at once.
 */
public sealed interface Request permits RunRequest, CheckRequest, CompareRequest {
    /** The requests, as the command line and an assignment call them. */
    enum Kind {
        RUN,
        CHECK,
        COMPARE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    SourceSpec sources();

    /** What varies the timing of a run, and the random schedules of a check. */
    long seed();

    /** The first primitive that it names. */
    Optional<Subject> subject();

    /** Lockstep's own files, which a program must be linked with for a primitive to be tried. */
    default List<SourceFile> harnessOf(Subject subject) {
        return List.of(PrimitiveTest.harness(subject));
    }
}
