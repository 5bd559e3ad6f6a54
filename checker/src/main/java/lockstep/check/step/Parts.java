package lockstep.check.step;

import java.util.Optional;
import lockstep.check.counts.CountWatcher;
import lockstep.check.counts.IdleRounds;
import lockstep.check.dead.DeadWatcher;
import lockstep.check.harness.Harness;
import lockstep.check.property.Properties;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.State;
import lockstep.cpu.Executable;
import lockstep.cpu.Interpreter;
import lockstep.cpu.Liveness;
import lockstep.cpu.Watcher;
import lockstep.kernel.Console;
import lockstep.machine.rules.Operations;
import lockstep.sanitize.Sanitizer;
import org.jspecify.annotations.Nullable;

/** What a {@link Stepper} is made of, wired together. Making it launches the program. */
final class Parts {
    final State state;
    final Step step = new Step();
    final IdleRounds rounds = new IdleRounds();

    /** It is there only while registers are cleared by it. */
    final Optional<Liveness> liveness;

    final Sanitizer sanitizer;
    final CountWatcher counts;
    final SearchHost host;
    final Interpreter interpreter;
    final Properties properties;
    final Optional<Harness> harness;
    final Cores cores;
    final Contracts contracts;
    final SearchMemory memory;
    final SearchProcessor processor;
    final @Nullable Caller caller;
    final Operations operations;
    final Visibility visibility;
    final Merging merging;

    /** It is there on a bare machine. */
    final @Nullable BareCores bare;

    Parts(State state, Optional<Liveness> liveness, Console terminal, boolean echoes) {
        Scenario scenario = state.scenario;
        this.state = state;
        this.liveness = liveness.filter(any -> state.reductions.clearsRegisters());
        this.sanitizer = new Sanitizer(
                scenario.program(),
                state.environment.frames,
                scenario.sanitizer(),
                state.environment,
                state.provenance);
        Watcher watcher = state.reductions.dead.isOn() ? new DeadWatcher(state.reductions.dead, sanitizer) : sanitizer;
        this.counts = new CountWatcher(
                state.reductions,
                watcher,
                () -> step.thread().phase.isInCall(),
                Harness.watchedRegisters(state.code()));
        this.properties = new Properties(state);
        this.host = new SearchHost(state, step, sanitizer, counts, properties, terminal, echoes);
        host.launch();
        state.provenance.ifPresent(known -> state.threads.forEach(thread -> known.launched(
                thread.id, thread.context, scenario.launch().threads().isEmpty())));
        this.interpreter = new Interpreter(Executable.functional(state.code(), Executable.Tier.INTERPRETED), rounds);
        this.bare =
                scenario.isBare() ? new BareCores(state, step, host.console(), interpreter, counts, liveness) : null;
        this.harness = scenario.test().map(lock -> new Harness(state));
        this.cores = new Cores(state);
        this.contracts = new Contracts(state);
        this.memory = new SearchMemory(state, step, counts);
        this.processor = new SearchProcessor(state, step, host, cores, properties, harness, bare);
        this.caller = harness.map(present -> new Caller(state, step, present, properties, processor))
                .orElse(null);
        this.operations = operationsWith(sanitizer);
        interpreter.reportTo(state.reductions.hiddenCounts().isEmpty() ? watcher : counts);
        this.visibility = new Visibility(state, operations, contracts, sanitizer);
        this.merging = new Merging(state, step, contracts, bare);
        state.environment.reportTo(merging);
    }

    Operations operationsWith(@Nullable Sanitizer watching) {
        Operations.Shared shared = new Operations.Shared(
                state.scenario.program(), state.scenario.model(), state.reservations, state.criticalSection);
        return new Operations(shared, interpreter, memory, processor, watching);
    }
}
