package lockstep.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.cpu.Executable;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.kernel.Inspectable;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Core;
import lockstep.machine.core.Hardware;
import lockstep.machine.core.Scheduling;
import lockstep.machine.core.SharedMemory;
import lockstep.machine.core.Supervisor;
import lockstep.machine.core.Timeline;
import lockstep.machine.hosted.HostedSystem;
import lockstep.machine.observe.Contention;
import lockstep.machine.observe.ContentionCounter;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;
import lockstep.machine.observe.ThreadReport;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.memory.Memory;
import lockstep.sanitize.SanitizerOptions;

/** A computer that runs one program, once. */
public final class Machine implements Inspectable {
    private final Configuration configuration;
    private final Timeline timeline;
    private final SharedMemory shared;
    private final Supervisor system;
    private final List<Core> cores;
    private volatile boolean stopRequested;
    private long mostMemory = Memory.STANDARD_LIMIT;
    private long now;

    public Machine(Program program, Configuration configuration, Console console, Executable.Tier tier) {
        Executable executable = configuration.functional()
                ? Executable.functional(program.code(), tier)
                : Executable.cached(program.code(), configuration.l1().lineShift(), tier);
        this.configuration = configuration;
        this.timeline = new Timeline(configuration);
        this.shared = new SharedMemory(program, configuration, this::snooped);
        Hardware hardware = new Hardware(program, executable, configuration, shared, timeline);
        this.system = Systems.of(hardware, console);
        this.cores = system.cores;
    }

    /** Whether a program's data leaves room for a bare machine's devices. */
    public static boolean fitsBesideDevices(Program program) {
        return program.layout().dataEnd() <= AddressSpace.CLINT
                || program.layout().dataStart() > AddressSpace.CLINT;
    }

    @Override
    public GuestMemory memory() {
        return shared.memory;
    }

    @Override
    public List<Context> firstThreads() {
        return Collections.unmodifiableList(system.firstThreads);
    }

    @Override
    public Optional<Context> thread(int id) {
        return id < system.firstThreads.size()
                ? Optional.of(system.firstThreads.get(id))
                : Optional.ofNullable(system.tasks.get(id)).map(task -> task.context);
    }

    public Program program() {
        return system.hardware.program();
    }

    public Configuration configuration() {
        return configuration;
    }

    /** The latest time that any core has reached. */
    public long cycles() {
        return cores.stream().mapToLong(Core::clock).max().orElse(0);
    }

    /** Where each thread is. The machine must be standing still. */
    public List<ThreadReport> threads() {
        return system.reports();
    }

    /** Makes it a fault for the program to touch more than so many bytes. */
    public Machine within(long mostMemory) {
        this.mostMemory = mostMemory;
        return this;
    }

    /** Makes it a fault to do what a sanitizer looks for. That changes no other result. */
    public Machine sanitizing(SanitizerOptions options) {
        if (options.looksForAny()) {
            system.sanitize(options);
        }
        return this;
    }

    /** Makes the run keep what {@link #contention} needs. That changes no result. */
    public void countContention() {
        shared.contention = new ContentionCounter(shared.lineShift);
    }

    /** The lines that cores have fought over most. */
    public List<Contention> contention(int count) {
        return shared.contention == null ? List.of() : shared.contention.worst(count);
    }

    /** Makes {@link #run} return soon. Any host thread may call it. */
    public void requestStop() {
        stopRequested = true;
    }

    /** Runs the program to its end, but starts no instruction at or after cycle {@code limit}. */
    public RunResult run(Launch launch, long limit, Observer observer) {
        timeline.limit = limit;
        system.installCores(observer);
        system.launch(launch);
        // Only now is there a thread that can take the fault.
        shared.memory.limitTo(mostMemory);
        Optional<Ending> ending = Optional.empty();
        while (ending.isEmpty()) {
            ending = system.isOver() ? Optional.of(system.ending()) : takeTurn();
        }
        List<CoreCounters> counters = new ArrayList<>();
        for (Core core : cores) {
            core.port.flush();
            counters.add(core.counters(now));
        }
        return new RunResult(
                system.sanitizer == null ? ending.get() : system.sanitizer.judge(ending.get()), now, counters);
    }

    /** Lets the next thing happen: an alarm, or a stretch of one core's work. */
    private Optional<Ending> takeTurn() {
        Core core = cores.get(timeline.pick());
        long next = timeline.nextEvent(core.id);
        if (system instanceof HostedSystem hosted) {
            long alarm = hosted.nextAlarm();
            boolean isOrdered = configuration.scheduling() instanceof Scheduling.InOrder;
            if (alarm <= (isOrdered && next != Host.NEVER ? now : next) && alarm < timeline.limit) {
                hosted.ringAlarm();
                return Optional.empty();
            }
            timeline.notice(alarm);
            next = isOrdered && next != Host.NEVER ? Math.max(next, now) : Math.min(next, alarm);
        }
        if (next == Host.NEVER) {
            return Optional.of(system.ending());
        }
        if (next >= timeline.limit) {
            now = timeline.limit;
            return Optional.of(new Ending.OutOfCycles(system.reports()));
        }
        return stopRequested ? Optional.of(new Ending.Stopped(system.reports())) : work(core);
    }

    private Optional<Ending> work(Core earliest) {
        Core core = earliest;
        try {
            if (configuration.scheduling() instanceof Scheduling.InOrder order
                    && system instanceof HostedSystem hosted) {
                core = hosted.nextInOrder(order.threads()).orElseThrow();
                core.runOneInstruction(now);
            } else {
                core.advance();
            }
            return Optional.empty();
        } catch (Fault fault) {
            return Optional.of(new Ending.Faulted(fault, system.report(requireNonNull(core.task()))));
        } finally {
            now = Math.max(now, core.clock());
            timeline.schedule(core.id, core.nextEvent());
        }
    }

    private void snooped(int core, long time) {
        cores.get(core).snooped(time);
    }
}
