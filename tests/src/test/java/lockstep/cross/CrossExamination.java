package lockstep.cross;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import lockstep.assembler.Assembler;
import lockstep.bytecode.Fault;
import lockstep.cache.Geometry;
import lockstep.cache.Latency;
import lockstep.check.Checker;
import lockstep.check.Counterexample;
import lockstep.check.Verdict;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.scenario.Subject;
import lockstep.check.search.Outcome;
import lockstep.check.space.Monitor;
import lockstep.check.space.Observed;
import lockstep.check.space.Settings;
import lockstep.check.state.Reductions;
import lockstep.check.trace.Replay;
import lockstep.check.trace.Schedule;
import lockstep.cpu.Executable;
import lockstep.kernel.Console;
import lockstep.kernel.Inspectable;
import lockstep.kernel.Launch;
import lockstep.library.StandardLibrary;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Scheduling;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;
import lockstep.memory.MemoryModel;
import lockstep.object.ObjectFile;
import lockstep.report.Variable;
import lockstep.sanitize.SanitizerOptions;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.testing.RecordingConsole;
import lockstep.text.DiagnosticText;

/** Holds the search against timed runs, against itself with no reductions, and against its own replays. */
final class CrossExamination {
    private static final int TIMED_RUNS = 6;
    private static final int MOST_OUTCOMES = 5000;
    private static final int LONG_QUANTUM = 5000;
    private static final long MOST_CYCLES = 2_000_000;
    private static final long MOST_BARE_CYCLES = 100_000;
    private static final Limits REDUCED = Limits.of(500_000);
    private static final Limits LOCALLY_REDUCED = Limits.of(100_000);
    private static final Limits UNREDUCED = Limits.of(30_000);

    private final Specimen specimen;
    private final Random random;
    private final Scenario scenario;

    /** How an examination went, if it found nothing wrong. */
    record Result(
            String verdict,
            boolean usesContracts,
            boolean wasComparedInFull,
            boolean wasCompared,
            int runsCompared,
            boolean exceedsTso) {}

    CrossExamination(Specimen specimen, SanitizerOptions sanitizer, Random random) {
        this.specimen = specimen;
        this.random = random;
        Program program = link(specimen);
        this.scenario = new Scenario(
                program,
                specimen.threads() == 0
                        ? new Launch(OptionalInt.empty(), List.of("p"), List.of())
                        : Launch.ofThreads(specimen.threads()),
                specimen.model(),
                specimen.storeBuffer(),
                specimen.cores() == 0 || specimen.isBare() ? Scenario.A_CORE_EACH : specimen.cores(),
                Optional.of(specimen.subject())
                        .filter(name -> !name.isEmpty())
                        .map(name -> PrimitiveTest.find(program, Subject.parse(name), specimen.rounds())),
                specimen.findsRaces(),
                true,
                sanitizer,
                specimen.platform());
    }

    Result run() {
        Verdict reduced = check(REDUCED, Reductions.Level.ALL);
        // With no reductions a thread that only uses its stack is busy, so what may go round for ever is another
        // matter.
        boolean mayGoRound = specimen.demands() != Settings.Progress.NO_DEADLOCK_OR_LIVELOCK;
        boolean isCompared = (!mayGoRound && compare(reduced, check(UNREDUCED, Reductions.Level.NONE)));
        boolean isComparedInFull = isCompared;
        if (!isCompared) {
            // What is too large with no reductions is held against the simplest ones, which the rest have tested.
            isCompared = compare(reduced, check(LOCALLY_REDUCED, Reductions.Level.LOCAL));
        }
        if (reduced.observed().has(Observed.Fact.USES_CONTRACTS)) {
            compare(reduced, check(LOCALLY_REDUCED, Reductions.Level.UNCONTENDED));
        }
        long compared = IntStream.range(
                        0, scenario.test().isPresent() || mayGoRound ? 0 : TIMED_RUNS * (specimen.isBare() ? 5 : 1))
                .filter(run -> holdsAgainstRun(reduced))
                .count();
        return new Result(
                reduced.counterexample().map(found -> found.violation().kind()).orElse("verified"),
                reduced.observed().has(Observed.Fact.USES_CONTRACTS),
                isComparedInFull,
                isCompared,
                (int) compared,
                scenario.model().isWeak() && includesTso(reduced));
    }

    /** Whatever can happen under tso must under a weaker model. Returns whether more can. */
    private boolean includesTso(Verdict weak) {
        Verdict tso = check(scenario.under(MemoryModel.TSO), REDUCED, Reductions.Level.ALL);
        if (weak.isVerified()) {
            assertThat(verdictOf(tso)).as("the verdict under tso").isEqualTo("verified");
        }
        if (weak.isVerified() && weak.outcomes().isComplete()) {
            assertThat(weak.outcomes().list())
                    .as("the outcomes, against those under tso")
                    .containsAll(tso.outcomes().list());
        }
        boolean exceeds = tso.isVerified()
                && (!weak.isVerified()
                        || weak.outcomes().list().size() > tso.outcomes().list().size());
        assertThat(exceeds
                        && scenario.test().isEmpty()
                        && !scenario.isBare()
                        && !tso.observed().has(Observed.Fact.CONTENDS))
                .as("whether a program with no race does more than under tso")
                .isFalse();
        return exceeds;
    }

    /** What the search with all its reductions says. It must come to a verdict, whose counterexample must replay. */
    String verdict() {
        Verdict reduced = check(REDUCED, Reductions.Level.ALL);
        assertThat(reduced.shortfall()).as("%s", specimen).isEmpty();
        reduced.counterexample().ifPresent(this::replay);
        return verdictOf(reduced);
    }

    boolean isVerifiedInBrief() {
        return check(UNREDUCED, Reductions.Level.ALL).isVerified();
    }

    private static boolean isDecided(Verdict verdict) {
        return verdict.isVerified() || verdict.counterexample().isPresent();
    }

    /** Returns whether the search with fewer reductions came to a verdict. */
    private boolean compare(Verdict reduced, Verdict whole) {
        assertThat(reduced.shortfall()).isEmpty();
        reduced.counterexample().ifPresent(this::replay);
        whole.counterexample().ifPresent(this::replay);
        boolean isDecided = isDecided(whole);
        // A thread that has no core is seen at its next access only if it need not run up to there first.
        boolean needsLookAhead = specimen.findsRaces() && specimen.cores() > 0 && whole.isVerified();
        if (isDecided && !needsLookAhead) {
            assertThat(verdictOf(reduced))
                    .as("the verdict with reductions, against that with none")
                    .isEqualTo(verdictOf(whole));
        }
        if (reduced.isVerified() && reduced.outcomes().isComplete()) {
            assertThat(reduced.outcomes().list())
                    .as("the outcomes with reductions")
                    .containsAll(whole.outcomes().list());
        }
        if (whole.isVerified() && whole.outcomes().isComplete() && reduced.isVerified()) {
            assertThat(whole.outcomes().list())
                    .as("the outcomes with no reductions")
                    .containsAll(reduced.outcomes().list());
        }
        return isDecided;
    }

    private static Program link(Specimen specimen) {
        Diagnostics diagnostics = new Diagnostics();
        Assembler assembler = new Assembler(Map.of(), Includes.FROM_DISK, Optional.empty());
        List<ObjectFile> objects =
                new ArrayList<>(List.of(assembler.assemble(new SourceFile("p.s", specimen.source()), diagnostics)));
        if (!specimen.subject().isEmpty()) {
            objects.add(assembler.assemble(PrimitiveTest.harness(Subject.parse(specimen.subject())), diagnostics));
        }
        return Linker.link(objects, new StandardLibrary(), diagnostics)
                .orElseThrow(() -> new AssertionError(DiagnosticText.of(diagnostics.inSourceOrder())));
    }

    private Verdict check(Limits limits, Reductions.Level level) {
        return check(scenario, limits, level);
    }

    private Verdict check(Scenario chosen, Limits limits, Reductions.Level level) {
        return Checker.check(
                chosen,
                new Settings(
                        limits,
                        level,
                        specimen.demands(),
                        0,
                        Console.NONE,
                        new BitSet(),
                        this::valuesIn,
                        MOST_OUTCOMES,
                        Monitor.NONE));
    }

    private List<List<Long>> valuesIn(Inspectable state) {
        return scenario.program().symbols().named("variables").stream()
                .map(start ->
                        new Variable.InMemory("variables", start.value(), 4, 4, Specimen.SHOWN_BYTES / 4).values(state))
                .toList();
    }

    private boolean hasOneHazard() {
        return specimen.hasOneHazard() && !scenario.sanitizer().looksForAny();
    }

    /** Which lap of a cycle is shown decides between deadlock and livelock, so here they are one. */
    private String verdictOf(Verdict verdict) {
        return verdict.counterexample()
                .map(found -> hasOneHazard() ? found.violation().kind().replace("livelock", "deadlock") : "violation")
                .orElse("verified");
    }

    private void replay(Counterexample found) {
        Replay replay = Replay.of(scenario, Schedule.parse(found.schedule().token()), Console.NONE, true);
        assertThat(replay.fitted()).as("%s fits", found.schedule().token()).isTrue();
        assertThat(replay.violation()).contains(found.violation());
    }

    /** Returns whether the run came to something that could be compared. */
    private boolean holdsAgainstRun(Verdict verdict) {
        Configuration configuration = anyMachine();
        RecordingConsole console = new RecordingConsole();
        Machine machine = new Machine(scenario.program(), configuration, console, Executable.Tier.INTERPRETED)
                .sanitizing(scenario.sanitizer());
        Ending ending = machine.run(
                        scenario.launch(), specimen.isBare() ? MOST_BARE_CYCLES : MOST_CYCLES, Observer.NONE)
                .ending();
        if (ending instanceof Ending.OutOfCycles && specimen.isBare()) {
            // A timer that ticks faster than its handler ends starves the program, which no bound on ticks covers.
            return false;
        }
        if (ending instanceof Ending.Exited) {
            if (verdict.isVerified()) {
                assertThat(verdict.outcomes().list())
                        .as("the outcomes, against a run on %s", configuration)
                        .contains(new Outcome(console.output.toString(), ending.status(), valuesIn(machine)));
            }
            return verdict.isVerified();
        }
        assertThat(verdictOf(verdict))
                .as("the verdict, against a run on %s", configuration)
                .isEqualTo(hasOneHazard() ? kindOf(ending) : "violation");
        return true;
    }

    private static String kindOf(Ending ending) {
        if (!(ending instanceof Ending.Faulted faulted)) {
            return "deadlock";
        }
        if (faulted.fault().kind() != Fault.Kind.ASSERTION) {
            return "fault";
        }
        return faulted.fault().reason().contains("critical section") ? "mutual-exclusion" : "assertion";
    }

    /** With short quanta and cheap switches, a program of a few instructions meets many orders. */
    private Configuration anyMachine() {
        Map<Latency, Integer> latencies = new EnumMap<>(Latency.class);
        for (Latency event : Latency.values()) {
            latencies.put(event, random.nextBoolean() ? event.standard() : random.nextInt(20));
        }
        Scheduling scheduling = specimen.isBare()
                ? new Scheduling.Bare()
                : random.nextInt(3) == 0 && !specimen.retriesSc()
                        ? new Scheduling.ByCount(1 + random.nextInt(9))
                        : new Scheduling.ByTimer();
        return new Configuration(
                specimen.cores() == 0 ? 3 : specimen.cores(),
                specimen.model(),
                Configuration.STANDARD.storeBuffer(),
                new Geometry(1 << 10, 2, 64),
                new Geometry(1 << 14, 4, 64),
                latencies,
                specimen.isBare()
                        ? RandomKernels.anyQuantum(random)
                        : (specimen.retriesSc() ? LONG_QUANTUM : 1) + random.nextInt(1 << (2 + random.nextInt(12))),
                random.nextLong(),
                random.nextInt(5) == 0,
                scheduling);
    }
}
