package lockstep.litmus;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.check.Checker;
import lockstep.check.Verdict;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.Scenario;
import lockstep.check.space.Monitor;
import lockstep.check.space.Settings;
import lockstep.check.state.Reductions;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.memory.MemoryModel;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.sanitize.SanitizerOptions;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;

/** Finds the final states of litmus tests. */
public final class LitmusRunner {
    private final LitmusReader reader = new LitmusReader();

    /** They are kept, since making one takes longer than most tests do. */
    private final Map<Spelling, Assembler> assemblers = new EnumMap<>(Spelling.class);

    private final Optional<MemoryModel> model;
    private final int storeBuffer;
    private final Limits limits;

    /**
     * How a test came out.
     *
     * @param claim herd's word for what the test says of its condition
     * @param holds whether that is so
     * @param states the final ones, in herd's order, each in the order of its locations
     * @param witnesses in how many of them the condition holds
     */
    public record Result(
            String name,
            String claim,
            boolean holds,
            Verdict verdict,
            List<Map<Location, Value>> states,
            long witnesses) {}

    /** With no model, each test has that of its architecture. */
    public LitmusRunner(Optional<MemoryModel> model, int storeBuffer, Limits limits) {
        this.model = model;
        this.storeBuffer = storeBuffer;
        this.limits = limits;
    }

    /** Explores a test, unless it has errors. */
    public Optional<Result> run(SourceFile file, Diagnostics diagnostics) {
        try {
            LitmusTest test = reader.read(file, diagnostics);
            Assembler assembler = assemblers.computeIfAbsent(
                    test.architecture().spelling(),
                    spelling -> new Assembler(Map.of(), Includes.FROM_DISK, Optional.of(spelling)));
            List<ObjectFile> objects = Stream.concat(Stream.of(SetUp.of(test, file.name())), test.columns().stream())
                    .map(source -> assembler.assemble(source, diagnostics))
                    .toList();
            return Linker.link(objects, Library.EMPTY, diagnostics).map(program -> explore(test, program, diagnostics));
        } catch (SourceException e) {
            diagnostics.error(e);
            return Optional.empty();
        }
    }

    private Result explore(LitmusTest test, Program program, Diagnostics warnings) {
        FinalStates finals = new FinalStates(test, program.symbols());
        Scenario scenario = new Scenario(
                program,
                Launch.ofThreads(test.columns().size()),
                model.orElse(test.architecture().usualModel()),
                storeBuffer,
                Scenario.A_CORE_EACH,
                Optional.empty(),
                false,
                false,
                SanitizerOptions.NONE,
                Platform.HOSTED);
        Verdict verdict = Checker.check(
                scenario,
                new Settings(
                        limits,
                        Reductions.Level.ALL,
                        Settings.Progress.NONE,
                        0,
                        Console.NONE,
                        finals.registers(),
                        finals::read,
                        1,
                        Monitor.NONE));
        List<Map<Location, Value>> states = finals.of(verdict.outcomes().list(), warnings);
        Question question = test.question();
        long witnesses = states.stream().filter(question.condition()).count();
        boolean holds = question.quantifier().holds(witnesses, states.size());
        return new Result(test.name(), question.quantifier().word, holds, verdict, states, witnesses);
    }
}
