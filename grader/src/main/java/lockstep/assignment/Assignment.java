package lockstep.assignment;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lockstep.source.SourceFile;

/**
 * What a teacher's file says.
 *
 * @param submit the names of the files that students hand in
 * @param allow the library routines that they may call, beyond those that do not synchronise
 * @param forbid the instructions that they may not use
 * @param require the routines and system calls that they must use in one test or another
 * @param provide the routines that must be theirs, even though the library has the same names
 * @param offered the teacher's files that they may include
 * @param holdsToConvention whether routines that the teacher's files call must keep the calling convention
 */
public record Assignment(
        Path file,
        String title,
        List<String> submit,
        Set<String> allow,
        Set<String> forbid,
        Set<String> require,
        Set<String> provide,
        List<SourceFile> offered,
        boolean holdsToConvention,
        List<TestCase> tests,
        Optional<Path> reference,
        List<Path> wrong,
        TeacherFiles files) {
    public BigDecimal maximum() {
        return tests.stream().map(TestCase::points).reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
