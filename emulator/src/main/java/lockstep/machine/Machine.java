package lockstep.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lockstep.bytecode.Fault;
import lockstep.cpu.Executable;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.memory.GuestMemory;

/** A computer that runs one program, once. */
public final class Machine {
    /** A limit on cycles that is never reached. */
    public static final long NO_LIMIT = Host.NEVER;

    private final Timeline timeline;
    private final SharedMemory shared;
    private final HostedSystem system;
    private final List<Core> cores;
    private volatile boolean stopRequested;
    private long now;

    public Machine(Program program, Configuration configuration, Console console, Executable.Tier tier) {
        Executable executable = new Executable(program.code(), configuration.functional(), tier);
        this.timeline = new Timeline(configuration.cores());
        this.shared = new SharedMemory(program, configuration, this::snooped);
        this.system = new HostedSystem(new Hardware(program, executable, configuration, shared, timeline), console);
        this.cores = system.cores();
    }

    /** Memory as every core sees it, without the stores that are still in buffers. */
    public GuestMemory memory() {
        return shared.memory;
    }

    /** The latest time that any core has reached. */
    public long cycles() {
        return cores.stream().mapToLong(Core::clock).max().orElseThrow();
    }

    /** Where each thread is. The machine must be standing still. */
    public List<ThreadReport> threads() {
        return system.reports();
    }

    /** Makes {@link #run} return soon. Any host thread may call it. */
    public void requestStop() {
        stopRequested = true;
    }

    /** Runs the program to its end, but starts no instruction at or after cycle {@code limit}. */
    public RunResult run(Launch launch, long limit, Observer observer) {
        system.observe(observer);
        timeline.limit = limit;
        system.launch(launch);
        Ending ending = runToEnd();
        List<CoreCounters> counters = new ArrayList<>();
        for (Core core : cores) {
            core.port.flush();
            counters.add(core.counters(now));
        }
        return new RunResult(ending, now, counters);
    }

    private Ending runToEnd() {
        while (!system.isOver()) {
            Core core = cores.get(timeline.pick());
            long alarm = system.nextAlarm();
            long next = Math.min(alarm, timeline.nextEvent(core.id));
            if (next == Host.NEVER) {
                break;
            }
            if (next >= timeline.limit) {
                now = timeline.limit;
                return new Ending.OutOfCycles(system.reports());
            }
            if (stopRequested) {
                return new Ending.Stopped(system.reports());
            }
            if (next == alarm) {
                system.ringAlarm();
                continue;
            }
            timeline.notice(alarm);
            try {
                core.advance();
            } catch (Fault fault) {
                return new Ending.Faulted(fault, system.report(requireNonNull(core.task())));
            } finally {
                now = Math.max(now, core.clock());
            }
            timeline.schedule(core.id, core.nextEvent());
        }
        return system.ending();
    }

    private void snooped(int core, long time) {
        cores.get(core).snooped(time);
    }
}
