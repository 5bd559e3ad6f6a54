package lockstep.cli;

import java.util.List;
import java.util.Optional;
import lockstep.assignment.Examiner;
import lockstep.check.LockTest;
import lockstep.link.Program;
import lockstep.options.SourceOptions;
import lockstep.request.Refusal;
import lockstep.source.SourceFile;

/** A command that an assignment's test can be made of. */
interface Testable {
    SourceOptions sources();

    /** The lock that it tests, if any. */
    Optional<String> lock();

    /** Lockstep's own files that its program needs. */
    default List<SourceFile> harness() {
        return lock().map(LockTest::harness).stream().toList();
    }

    /** Throws a {@link Refusal} if its options would suit no program. {@code any} stands for one. */
    void validate(Program any);

    Examiner.Observation observe(Program program, Examiner.Setting setting);
}
