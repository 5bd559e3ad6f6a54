package lockstep.compare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.check.property.Violation;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.state.RegisterName;
import lockstep.cpu.Context;
import lockstep.cpu.Executable;
import lockstep.isa.NamedRegister;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.core.Configuration;
import lockstep.machine.observe.Observer;
import lockstep.source.Resources;
import lockstep.source.SourceFile;

/**
 * One lock on one machine: each thread takes it again and again, for a fixed time.
 *
 * @param program linked with {@link #driver} and the lock's {@link PrimitiveTest#harness}
 * @param critical cycles spent holding the lock, each time
 * @param think cycles spent between a release and the next try
 */
public record Contest(
        Program program, PrimitiveTest lock, Configuration machine, int threads, long critical, long think) {
    /** The symbol at which the driver starts. */
    public static final String ENTRY = "__lockstep_contest";

    /** What the saved registers hold, beside their numbers. It fits those of RV32 too. */
    private static final long MARK = 0x5afe_0000L;

    private static final long SHORTEST = 200_000;
    private static final long CYCLES_FOR_EACH_THREAD = 20_000;
    private static final int ROUNDS_FOR_EACH_THREAD = 10;
    private static final int TURNS_FOR_EACH_THREAD = 20;
    private static final long WORTH_COMPILING = 5_000_000;
    private static final int PATIENCE = 10;
    private static final long LONGEST_QUANTUM = 1_000_000;

    /** The code that the threads run. */
    public static SourceFile driver() {
        return new SourceFile("compare", Resources.text(Contest.class, "driver.s"));
    }

    /** The lock's name. */
    public String name() {
        return lock.subject().name();
    }

    /** Long enough for every thread to have many rounds, and many turns on a core if they share. */
    long duration() {
        long turns = threads > machine.cores() ? quantum() * TURNS_FOR_EACH_THREAD * threads / machine.cores() : 0;
        return Math.max(
                Math.max(SHORTEST, turns),
                Math.max(CYCLES_FOR_EACH_THREAD, (critical + think) * ROUNDS_FOR_EACH_THREAD) * threads);
    }

    /** {@code mostMemory} is how many bytes the guest may touch. */
    public Score run(long mostMemory, Observer observer) {
        Program.Entry entry =
                new Program.Entry(program.symbols().named(ENTRY).orElseThrow().value(), Program.Entry.Kind.PLAIN);
        Program driven = program.startingAt(entry);
        Map<NamedRegister, Long> registers = new HashMap<>();
        BiConsumer<Integer, Long> give = (number, value) -> registers.put(new NamedRegister(number, Width.W64), value);
        give.accept(
                Registers.R8, lock.init().map(PrimitiveTest.Routine::address).orElse(0L));
        give.accept(Registers.R9, lock.memory());
        give.accept(Registers.R10, lock.routine(0).address());
        give.accept(Registers.R11, lock.routine(1).address());
        give.accept(Registers.RAX, duration());
        give.accept(Registers.RCX, critical);
        give.accept(Registers.RDX, think);

        Registers.SAVED.forEach(register -> give.accept(register, MARK + register));

        Referee referee = new Referee(threads, duration());
        // At the end, each waiter of a queue lock may need a turn of every thread before its own.
        long limit = PATIENCE * duration() + 2 * quantum() * threads * threads;
        Launch launch = new Launch(OptionalInt.of(threads), List.of(), List.of(registers));
        Executable.Tier tier =
                duration() > WORTH_COMPILING ? Executable.Tier.COMPILED_WHEN_HOT : Executable.Tier.INTERPRETED;
        Machine running = new Machine(driven, machine, Console.NONE, tier).within(mostMemory);
        Score score = referee.score(this, running.run(launch, limit, referee.and(observer)));
        return score instanceof Score.Measured
                ? breachIn(running.firstThreads()).orElse(score)
                : score;
    }

    /** The driver uses no saved register, so looking at them once it has ended costs the lock no cycle. */
    private Optional<Score> breachIn(List<Context> ended) {
        Code code = program.code();
        int entry = code.indexOf(lock.routine(0).address());
        boolean isExcused = code.isConfined(entry) && !code.mustReturn(entry);
        return Registers.SAVED.stream()
                .filter(register ->
                        !isExcused && ended.stream().anyMatch(thread -> thread.registers[register] != MARK + register))
                .findFirst()
                .map(register -> new Score.Failed(
                        this,
                        Fault.Kind.CONVENTION.title() + ": it "
                                + Violation.clobbered(RegisterName.of(
                                        register, code.instructionOf(entry).spelling()))));
    }

    private long quantum() {
        return Math.min(machine.quantum(), LONGEST_QUANTUM);
    }
}
