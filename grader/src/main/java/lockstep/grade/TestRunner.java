package lockstep.grade;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import lockstep.assignment.Expectation;
import lockstep.bytecode.Fault;
import lockstep.check.Counterexample;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Platform;
import lockstep.frames.Sources;
import lockstep.frames.TraceFrames;
import lockstep.kernel.Console;
import lockstep.link.Code;
import lockstep.link.Confinement;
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
record TestRunner(Program program, Console console, List<SourceFile> shown, LargeSearches largeSearches) {
    private static final long MOST_MEMORY = 64 << 20;
    private static final long SMALL_STACK = 128 << 10;
    private static final long CYCLES_TO_OVERFLOW = 100_000_000;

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
        VerdictReport report = withSmallStacksFirst(request);
        Optional<Violation> violation = report.verdict().counterexample().map(Counterexample::violation);
        return violation
                .map(Violation::kind)
                .filter(kind -> expected.acceptsProof() && expected.accepts(kind))
                .flatMap(request::tolerating)
                .map(laxer -> check(laxer, expected))
                .orElseGet(() -> new Observation.Checked(
                        report.verdict(),
                        violation
                                .filter(TestRunner::isOverflow)
                                .map(any -> Finding.STACK_OVERFLOW)
                                .or(report::cause)
                                .orElse(""),
                        report.text() + report.warnings(),
                        TraceFrames.of(report, new Sources(shown), console)));
    }

    /**
     * A search takes many seconds to fill a whole stack, where a run takes milliseconds. So a program gets whole stacks
     * only if it needs them, and a run does not overflow those too. A primitive has no use for them.
     */
    private VerdictReport withSmallStacksFirst(CheckRequest request) {
        if (request.platform().kind() == Platform.Kind.BARE) {
            // A bare core keeps its own data at the far end of its stack.
            return search(request, program);
        }
        Code code = program.code();
        Confinement.Terms terms = requireNonNull(code.confinement()).terms();
        VerdictReport report = search(request, program.with(code.confining(terms.withStacksOf(SMALL_STACK))));
        boolean overflows = report.verdict()
                .counterexample()
                .map(Counterexample::violation)
                .filter(TestRunner::isOverflow)
                .isPresent();
        return overflows && request.subject().isEmpty() && !overflowsInRun(request) ? search(request, program) : report;
    }

    private VerdictReport search(CheckRequest request, Program confined) {
        try (LargeSearches.Turn turn = largeSearches.turn()) {
            return request.check(confined, console, CheckRequest.SOME_OUTCOMES, turn);
        }
    }

    private boolean overflowsInRun(CheckRequest request) {
        RunResult result = request.asRun(CYCLES_TO_OVERFLOW)
                .prepare(program, console.silenced(), MOST_MEMORY)
                .run(Observer.NONE);
        return result.ending().is(Fault.Kind.STACK_OVERFLOW);
    }

    private static boolean isOverflow(Violation violation) {
        return violation.is(Fault.Kind.STACK_OVERFLOW);
    }

    private Observation compare(CompareRequest request, Observer observer) {
        ComparisonReport report = request.compare(program, request.locks().get(0), MOST_MEMORY, observer);
        return new Observation.Compared(report.scores(), report.table());
    }
}
