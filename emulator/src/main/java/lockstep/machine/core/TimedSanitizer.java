package lockstep.machine.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.kernel.Heap;
import lockstep.kernel.Kernel;
import lockstep.link.Program;
import lockstep.machine.observe.Ending;
import lockstep.provenance.Provenance;
import lockstep.sanitize.Environment;
import lockstep.sanitize.Frames;
import lockstep.sanitize.Query;
import lockstep.sanitize.Sanitizer;
import lockstep.sanitize.SanitizerOptions;
import lockstep.shadow.LockUse;
import lockstep.shadow.PagedShadow;
import lockstep.shadow.ShadowMemory;
import org.jspecify.annotations.Nullable;

/** The sanitizer of a timed machine, and what it sees of that. */
public final class TimedSanitizer implements Environment, Query.Threads {
    final Sanitizer sanitizer;

    /** The core whose turn it is. */
    @Nullable
    Core core;

    private final Supervisor supervisor;
    private final Provenance provenance;
    private final Frames frames;
    private final ShadowMemory shadow;

    /** Threads stay here after they end, so that their last frames can be named. */
    private final List<Task> tasks = new ArrayList<>();

    private final Map<Integer, Task> byStack = new HashMap<>();
    private Optional<Ending.Faulted> relock = Optional.empty();

    TimedSanitizer(Supervisor supervisor, SanitizerOptions options) {
        Program program = supervisor.hardware.program();
        this.supervisor = supervisor;
        this.provenance = new Provenance(program);
        this.frames = new Frames(program);
        this.shadow = new PagedShadow(program);
        this.sanitizer = new Sanitizer(program, frames, options, this, Optional.of(provenance));
    }

    /** A thread that locks what it holds ends most runs in a deadlock. If it has not, the misuse is what went wrong. */
    public Ending judge(Ending ending) {
        return ending instanceof Ending.Exited && relock.isPresent() ? relock.get() : ending;
    }

    void started(Task task) {
        tasks.add(task);
        byStack.put(task.stack, task);
    }

    void launched(boolean isAlone) {
        tasks.forEach(task -> provenance.launched(task.id, task.context, isAlone));
    }

    @Override
    public int thread() {
        return requireNonNull(core).running().id;
    }

    @Override
    public int stack() {
        return requireNonNull(core).running().stack;
    }

    @Override
    public long firstStackPointer() {
        return tasks.get(0).firstStackPointer;
    }

    @Override
    public boolean stepsByInstruction() {
        return false;
    }

    @Override
    public Context contextOf(int thread) {
        return tasks.get(thread).context;
    }

    @Override
    public long peek(long address, int size) {
        return requireNonNull(core).port.peek(address, size);
    }

    @Override
    public ShadowMemory shadow() {
        return shadow;
    }

    @Override
    public Kernel kernel() {
        return supervisor.kernel;
    }

    @Override
    public long ask(Query query, long argument) {
        return query.answer(this, thread(), argument);
    }

    @Override
    public void relocks(Fault fault) {
        if (relock.isEmpty()) {
            relock = Optional.of(new Ending.Faulted(
                    fault, supervisor.report(requireNonNull(core).running())));
        }
    }

    @Override
    public Heap heap() {
        return supervisor.kernel.heap();
    }

    @Override
    public int count() {
        return tasks.size();
    }

    @Override
    public LockUse locksOf(int thread) {
        return supervisor.tasks.containsKey(thread) ? contextOf(thread).locks : LockUse.NONE;
    }

    @Override
    public long floorOf(int stack) {
        Task owner = byStack.get(stack);
        return owner != null && supervisor.tasks.containsKey(owner.id)
                ? frames.floorOf(stack, owner.context)
                : Frames.floorOfEnded(stack, firstStackPointer());
    }
}
