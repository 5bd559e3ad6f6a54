package lockstep.grade;

import java.util.List;
import lockstep.assignment.Expectation;
import lockstep.check.space.Monitor;
import lockstep.frames.Sources;
import lockstep.frames.TraceFrames;
import lockstep.kernel.Console;
import lockstep.link.Program;
import lockstep.machine.RunResult;
import lockstep.machine.observe.Observer;
import lockstep.report.ComparisonReport;
import lockstep.report.EndingText;
import lockstep.report.Variable;
import lockstep.report.VerdictReport;
import lockstep.request.CheckRequest;
import lockstep.request.CompareRequest;
import lockstep.request.Refusal;
import lockstep.request.Request;
import lockstep.request.RunRequest;
import lockstep.source.SourceFile;

/**
 * Carries out a test's request on a student's program, within the grader's limit on memory.
 *
 * @param shown the files whose text feedback may show
 */
record TestRunner(Program program, Console console, List<SourceFile> shown) {
    private static final long MOST_MEMORY = 64 << 20;

    /** It throws a {@link Refusal} if the request does not suit the program, as when that lacks a name. */
    Observation observe(Request request, Expectation expected) {
        return request instanceof CheckRequest check ? check(check, expected) : time(request, Observer.NONE);
    }

    /** Carries out a run or a comparison. */
    Observation time(Request request, Observer observer) {
        return request instanceof RunRequest run ? run(run, observer) : compare((CompareRequest) request, observer);
    }

    private Observation run(RunRequest request, Observer observer) {
        RunRequest.Prepared prepared = request.prepare(program, console, MOST_MEMORY);
        RunResult result = prepared.run(observer);
        return new Observation.Ran(
                result.ending(),
                result.cycles(),
                Variable.valuesOf(prepared.variables(), prepared.machine()),
                new EndingText(program).of(result.ending(), result.cycles()));
    }

    /** A violation that will do as well as a proof must not hide one that will not. */
    private Observation check(CheckRequest request, Expectation expected) {
        VerdictReport report = request.check(program, console, CheckRequest.SOME_OUTCOMES, Monitor.NONE);
        return report.verdict()
                .counterexample()
                .map(found -> found.violation().kind())
                .filter(kind -> expected.acceptsProof() && expected.accepts(kind))
                .flatMap(request::tolerating)
                .map(laxer -> check(laxer, expected))
                .orElseGet(() -> new Observation.Checked(
                        report.verdict(),
                        report.cause().orElse(""),
                        report.text() + report.warnings(),
                        TraceFrames.of(report, new Sources(shown), console)));
    }

    private Observation compare(CompareRequest request, Observer observer) {
        ComparisonReport report = request.compare(program, request.locks().get(0), MOST_MEMORY, observer);
        return new Observation.Compared(report.scores(), report.table());
    }
}
