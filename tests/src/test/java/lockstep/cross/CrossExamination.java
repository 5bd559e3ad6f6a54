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
import lockstep.assembler.Includes;
import lockstep.bytecode.Fault;
import lockstep.cache.Geometry;
import lockstep.cache.Latency;
import lockstep.check.Checker;
import lockstep.check.Counterexample;
import lockstep.check.Verdict;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.LockTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Outcome;
import lockstep.check.search.Settings;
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
import lockstep.object.ObjectFile;
import lockstep.report.Variable;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.text.DiagnosticText;

/** Holds the search against timed runs, against itself with no reductions, and against its own replays. */
final class CrossExamination {
    private static final int TIMED_RUNS = 6;
    private static final long MOST_CYCLES = 2_000_000;
    private static final Limits REDUCED = Limits.of(500_000);
    private static final Limits UNREDUCED = Limits.of(30_000);

    private final Specimen specimen;
    private final Random random;
    private final Scenario scenario;

    /** How an examination went, if it found nothing wrong. */
    record Result(String verdict, boolean wasComparedInFull, int runsCompared) {}

    CrossExamination(Specimen specimen, Random random) {
        this.specimen = specimen;
        this.random = random;
        Program program = link(specimen);
        this.scenario = new Scenario(
                program,
                specimen.threads() == 0
                        ? new Launch(OptionalInt.empty(), List.of("p"), List.of())
                        : Launch.ofThreads(specimen.threads()),
                specimen.model(),
                Configuration.STANDARD.storeBuffer(),
                specimen.cores() == 0 ? Scenario.A_CORE_EACH : specimen.cores(),
                Optional.of(specimen.lock())
                        .filter(name -> !name.isEmpty())
                        .map(name -> LockTest.find(program, name, 1, false)),
                specimen.findsRaces());
    }

    Result run() {
        Verdict reduced = check(REDUCED, true);
        Verdict whole = check(UNREDUCED, false);
        assertThat(reduced.cutShort()).isEmpty();
        reduced.counterexample().ifPresent(this::replay);
        whole.counterexample().ifPresent(this::replay);
        boolean isDecided = whole.isVerified() || whole.counterexample().isPresent();
        // A thread that has no core is seen at its next access only if it need not run up to there first.
        boolean needsLookAhead = specimen.findsRaces() && specimen.cores() > 0 && whole.isVerified();
        if (isDecided && !needsLookAhead) {
            assertThat(verdictOf(reduced))
                    .as("the verdict with reductions, against that with none")
                    .isEqualTo(verdictOf(whole));
        }
        if (reduced.isVerified()) {
            assertThat(reduced.outcomes().list())
                    .as("the outcomes with reductions")
                    .containsAll(whole.outcomes().list());
        }
        if (whole.isVerified() && reduced.isVerified()) {
            assertThat(whole.outcomes().list())
                    .as("the outcomes with no reductions")
                    .containsAll(reduced.outcomes().list());
        }
        long compared = IntStream.range(0, scenario.lock().isPresent() ? 0 : TIMED_RUNS)
                .filter(run -> holdsAgainstRun(reduced))
                .count();
        return new Result(
                reduced.counterexample().map(found -> found.violation().kind()).orElse("verified"), isDecided, (int)
                        compared);
    }

    private static Program link(Specimen specimen) {
        Diagnostics diagnostics = new Diagnostics();
        Assembler assembler = new Assembler(Map.of(), Includes.FROM_DISK, Optional.empty());
        List<ObjectFile> objects =
                new ArrayList<>(List.of(assembler.assemble(new SourceFile("p.s", specimen.source()), diagnostics)));
        if (!specimen.lock().isEmpty()) {
            objects.add(assembler.assemble(LockTest.harness(specimen.lock()), diagnostics));
        }
        return Linker.link(objects, new StandardLibrary(), diagnostics)
                .orElseThrow(() -> new AssertionError(DiagnosticText.of(diagnostics.inSourceOrder())));
    }

    private Verdict check(Limits limits, boolean reduces) {
        return Checker.check(
                scenario,
                new Settings(
                        limits,
                        reduces,
                        true,
                        0,
                        Console.NONE,
                        new BitSet(),
                        this::valuesIn,
                        Integer.MAX_VALUE,
                        states -> {}));
    }

    private List<List<Long>> valuesIn(Inspectable state) {
        return scenario.program().symbols().named("variables").stream()
                .map(start ->
                        new Variable.InMemory("variables", start.value(), 4, 4, Specimen.SHOWN_BYTES / 4).values(state))
                .toList();
    }

    /** Which lap of a cycle is shown decides between deadlock and livelock, so here they are one. */
    private String verdictOf(Verdict verdict) {
        return verdict.counterexample()
                .map(found -> specimen.hasOneHazard()
                        ? found.violation().kind().replace("livelock", "deadlock")
                        : "violation")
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
        StringBuilder output = new StringBuilder();
        Machine machine =
                new Machine(scenario.program(), configuration, printingTo(output), Executable.Tier.INTERPRETED);
        Ending ending =
                machine.run(scenario.launch(), MOST_CYCLES, Observer.NONE).ending();
        if (ending instanceof Ending.Exited) {
            if (verdict.isVerified()) {
                assertThat(verdict.outcomes().list())
                        .as("the outcomes, against a run on %s", configuration)
                        .contains(new Outcome(output.toString(), ending.status(), valuesIn(machine)));
            }
            return verdict.isVerified();
        }
        assertThat(verdictOf(verdict))
                .as("the verdict, against a run on %s", configuration)
                .isEqualTo(kindOf(ending));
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
        Scheduling scheduling =
                random.nextInt(3) == 0 ? new Scheduling.ByCount(1 + random.nextInt(9)) : new Scheduling.ByTimer();
        return new Configuration(
                specimen.cores() == 0 ? 3 : specimen.cores(),
                specimen.model(),
                Configuration.STANDARD.storeBuffer(),
                new Geometry(1 << 10, 2, 64),
                new Geometry(1 << 14, 4, 64),
                latencies,
                1 + random.nextInt(1 << (2 + random.nextInt(12))),
                random.nextLong(),
                random.nextInt(5) == 0,
                scheduling);
    }

    private static Console printingTo(StringBuilder output) {
        return new Console() {
            @Override
            public int inputAt(long position) {
                return END;
            }

            @Override
            public boolean hasInputAt(long position) {
                return true;
            }

            @Override
            public void write(boolean toStandardError, String bytes) {
                output.append(bytes);
            }
        };
    }
}
