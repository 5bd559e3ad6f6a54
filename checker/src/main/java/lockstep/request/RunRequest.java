package lockstep.request;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import lockstep.check.scenario.Subject;
import lockstep.cpu.Executable;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.RunResult;
import lockstep.machine.core.Configuration;
import lockstep.machine.observe.Observer;
import lockstep.report.Variable;
import lockstep.sanitize.SanitizerOptions;

/**
 * Run a program on the timed machine.
 *
 * @param maxMemory how many bytes the program may touch; if absent, whoever carries it out decides
 * @param functional no caches and no waiting
 * @param show the variables, registers and addresses whose final values are wanted
 */
public record RunRequest(
        SourceSpec sources,
        long maxCycles,
        OptionalLong maxMemory,
        ThreadSpec threads,
        MachineSpec machine,
        boolean functional,
        SanitizerOptions sanitizer,
        Executable.Tier tier,
        List<String> show)
        implements Request {
    private static final long MOST_CYCLES = 1L << 62;
    private static final long LEAST_MEMORY = 1 << 20;

    /** A machine that is ready to start, and the variables to read from it afterwards. */
    public record Prepared(Machine machine, Launch launch, long maxCycles, List<Variable> variables) {
        public RunResult run(Observer observer) {
            return machine.run(launch, maxCycles, observer);
        }
    }

    /** Reads the options, or throws a {@link Refusal}. {@code arguments} go to the program's {@code main}. */
    public static RunRequest of(List<Path> files, OptionValues options, List<String> arguments) {
        return new RunRequest(
                SourceSpec.of(files, options),
                options.number(RequestOption.MAX_CYCLES, 1, MOST_CYCLES, MOST_CYCLES),
                maxMemoryOf(options),
                ThreadSpec.of(options, arguments),
                MachineSpec.of(options),
                options.has(RequestOption.FUNCTIONAL),
                sanitizerOf(options),
                options.has(RequestOption.INTERPRET) ? Executable.Tier.INTERPRETED : Executable.Tier.COMPILED_WHEN_HOT,
                options.list(RequestOption.SHOW));
    }

    @Override
    public long seed() {
        return machine.seed();
    }

    @Override
    public Optional<Subject> subject() {
        return Optional.empty();
    }

    public Configuration configuration(Program program) {
        return machine.configuration(program.spelling(), functional, threads.scheduling());
    }

    /** How a program's threads start. It throws a {@link Refusal} if the options do not suit the program. */
    public Launch launch(Program program) {
        return threads.launch(program, configuration(program).cores());
    }

    /** Makes the machine. {@code usualMemory} is its limit in bytes, unless the request has one. */
    public Prepared prepare(Program program, Console console, long usualMemory) {
        Launch launch = launch(program);
        List<Variable> variables = variables(program);
        Machine limited = new Machine(program, configuration(program), console, tier)
                .within(maxMemory.orElse(usualMemory))
                .sanitizing(sanitizer);
        return new Prepared(limited, launch, maxCycles, variables);
    }

    List<Variable> variables(Program program) {
        return new OptionNames(program).variables(show);
    }

    private static SanitizerOptions sanitizerOf(OptionValues options) {
        boolean sanitizes = options.has(RequestOption.SANITIZE);
        if (options.has(RequestOption.IGNORE) && !sanitizes) {
            throw new Refusal("run takes --ignore only with --sanitize, since it looks for none of those otherwise");
        }
        if (sanitizes && options.has(RequestOption.BARE)) {
            throw new Refusal("--sanitize cannot take --bare, since a kernel lays out its own stacks and heap");
        }
        return sanitizes ? options.sanitizer() : SanitizerOptions.NONE;
    }

    private static OptionalLong maxMemoryOf(OptionValues options) {
        Optional<String> size = options.text(RequestOption.MAX_MEMORY);
        if (size.isEmpty()) {
            return OptionalLong.empty();
        }
        long bytes = Numbers.bytes("--max-memory", size.get());
        if (bytes < LEAST_MEMORY) {
            throw new Refusal("--max-memory must be at least 1M; write a size such as 512M");
        }
        return OptionalLong.of(bytes);
    }
}
