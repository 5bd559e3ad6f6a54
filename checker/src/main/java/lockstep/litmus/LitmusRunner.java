package lockstep.litmus;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.bytecode.Width;
import lockstep.check.Checker;
import lockstep.check.Verdict;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.Scenario;
import lockstep.check.space.Monitor;
import lockstep.check.space.Settings;
import lockstep.check.state.Reductions;
import lockstep.isa.InstructionSet;
import lockstep.isa.NamedRegister;
import lockstep.isa.x86.X86;
import lockstep.kernel.Console;
import lockstep.kernel.Inspectable;
import lockstep.kernel.Launch;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.memory.MemoryModel;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.sanitize.SanitizerOptions;
import lockstep.source.Diagnostics;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;

/** Finds the final states of litmus tests. */
public final class LitmusRunner {
    private final Assembler assembler = new Assembler(Map.of(), Includes.FROM_DISK, Optional.of(Spelling.X86));
    private final InstructionSet x86 = new X86();
    private final MemoryModel model;
    private final int storeBuffer;
    private final Limits limits;

    /**
     * How a test came out.
     *
     * @param states the final ones, in herd's order, each in the order of its locations
     */
    public record Result(LitmusTest test, Program program, Verdict verdict, List<Map<Location, String>> states) {
        /** In how many of the states the condition holds. */
        public long witnesses() {
            return states.stream().filter(test.condition()).count();
        }
    }

    public LitmusRunner(MemoryModel model, int storeBuffer, Limits limits) {
        this.model = model;
        this.storeBuffer = storeBuffer;
        this.limits = limits;
    }

    /** Explores a test, unless it has errors. */
    public Optional<Result> run(SourceFile file, Diagnostics diagnostics) {
        try {
            LitmusTest test = LitmusReader.read(file);
            List<ObjectFile> objects = Stream.concat(Stream.of(setUp(test, file.name())), test.columns().stream())
                    .map(source -> assembler.assemble(source, diagnostics))
                    .toList();
            return Linker.link(objects, Library.EMPTY, diagnostics).map(program -> explore(test, program));
        } catch (SourceException e) {
            diagnostics.error(e);
            return Optional.empty();
        }
    }

    /** The variables, each on a line of its own, and code that gives each thread its registers. */
    private static SourceFile setUp(LitmusTest test, String name) {
        StringBuilder text = new StringBuilder(".data\n");
        for (String variable : test.variables().keySet()) {
            String value = test.initial().getOrDefault(new Location(Location.MEMORY, variable), "0");
            text.append(".balign 64; .globl " + variable + "; " + variable + ": .quad " + value + "\n");
        }
        text.append(".section .rodata\n.Lstarts:\n");
        IntStream.range(0, test.columns().size()).forEach(thread -> text.append(".quad .Lstart" + thread + "\n"));
        text.append(".text\njmp *.Lstarts(,%rdi,8)\n");
        for (int thread = 0; thread < test.columns().size(); thread++) {
            text.append(".Lstart" + thread + ": movl $0, %edi; movl $0, %esi\n");
            for (Map.Entry<Location, String> entry : test.initial().entrySet()) {
                if (entry.getKey().thread() == thread) {
                    text.append(
                            "mov $" + entry.getValue() + ", %" + entry.getKey().name() + "\n");
                }
            }
            text.append("jmp " + LitmusTest.entryOf(thread) + "\n");
        }
        return new SourceFile(name + " (initial values)", text.toString());
    }

    private Result explore(LitmusTest test, Program program) {
        List<Location> locations = List.copyOf(test.observed().keySet());
        BitSet shown = new BitSet();
        locations.stream()
                .filter(location -> !location.isMemory())
                .forEach(location -> shown.set(register(test, location).number()));
        Function<Inspectable, List<List<Long>>> values = state -> List.of(locations.stream()
                .map(location -> read(test, program, state, location))
                .toList());
        Scenario scenario = new Scenario(
                program,
                Launch.ofThreads(test.columns().size()),
                model,
                storeBuffer,
                Scenario.A_CORE_EACH,
                Optional.empty(),
                false,
                false,
                SanitizerOptions.NONE);
        Verdict verdict = Checker.check(
                scenario,
                new Settings(
                        limits,
                        Reductions.Level.ALL,
                        Settings.Progress.NONE,
                        0,
                        Console.NONE,
                        shown,
                        values,
                        1,
                        Monitor.NONE));
        List<Map<Location, String>> states = verdict.outcomes().list().stream()
                .map(outcome -> outcome.values().get(0).toArray(new Long[0]))
                .sorted(Arrays::compare)
                .map(numbers -> named(test, program, locations, numbers))
                .toList();
        return new Result(test, program, verdict, states);
    }

    private static Map<Location, String> named(
            LitmusTest test, Program program, List<Location> locations, Long[] numbers) {
        Map<Location, String> state = new LinkedHashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            String symbol = program.symbols().describe(numbers[i]);
            state.put(locations.get(i), test.variables().containsKey(symbol) ? symbol : numbers[i].toString());
        }
        return state;
    }

    private long read(LitmusTest test, Program program, Inspectable state, Location location) {
        if (!location.isMemory()) {
            return register(test, location).read(state.firstThreads().get(location.thread()).registers);
        }
        int size = requireNonNull(test.variables().get(location.name()));
        long address = program.symbols().named(location.name()).orElseThrow().value();
        return Width.signExtend(state.memory().read(address, size), size);
    }

    private NamedRegister register(LitmusTest test, Location location) {
        return x86.register(location.name())
                .filter(register -> location.thread() < test.columns().size())
                .orElseThrow(() -> new SourceException(
                        requireNonNull(test.observed().get(location)), "this test has no register " + location));
    }
}
