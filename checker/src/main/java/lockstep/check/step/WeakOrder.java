package lockstep.check.step;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.check.footprint.Footprint;
import lockstep.check.lookahead.Early;
import lockstep.check.lookahead.Lookahead;
import lockstep.check.lookahead.Plan;
import lockstep.check.order.Access;
import lockstep.check.order.BufferOrder;
import lockstep.check.order.Forwarding;
import lockstep.check.order.Slot;
import lockstep.check.property.Violation;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.link.Code;
import lockstep.machine.rules.Operations;
import lockstep.memory.Pages;
import lockstep.memory.StoreBuffer;
import lockstep.sanitize.Sanitizer;
import org.jspecify.annotations.Nullable;

/** Makes the accesses of a move under a weak memory model: those that its thread is at, and those ahead of it. */
final class WeakOrder {
    final Lookahead lookahead;

    private final State state;
    private final Code code;
    private final Step step;
    private final SearchMemory memory;
    private final SearchProcessor processor;
    private final Operations operations;
    private final Operations unsanitized;
    private final Sanitizer sanitizer;
    private final Merging merging;

    /** Stands for the thread at an operation ahead of it, for the sanitizer. */
    private final Context ahead = new Context(0);

    WeakOrder(Parts parts) {
        this.state = parts.state;
        this.code = state.code();
        this.step = parts.step;
        this.memory = parts.memory;
        this.processor = parts.processor;
        this.operations = parts.operations;
        this.unsanitized = parts.operationsWith(null);
        this.sanitizer = parts.sanitizer;
        this.merging = parts.merging;
        this.lookahead = new Lookahead(
                state, parts.harness.flatMap(harness -> harness.data), parts.liveness, new Lookahead.Guard() {
                    @Override
                    public void checkStore(int op, long address, int size) {
                        WeakOrder.this.checkStore(op, address, size);
                    }

                    @Override
                    public long undefinedAt(long address, int size) {
                        return sanitizer.undefinedAt(address, size);
                    }
                });
    }

    /** Whether an operation takes a place in a window. */
    static boolean hasSlot(Op op) {
        return op.opcode().kind() == Opcode.Kind.MEMORY || op.opcode() == Opcode.CRITICAL;
    }

    /** Whether a thread may have to wait at an operation for something that a later access need not. */
    static boolean mayBePassed(Op op) {
        return op.opcode() == Opcode.FENCE || (op.opcode().kind() == Opcode.Kind.MEMORY && op.opcode() != Opcode.STORE);
    }

    /** Those of the access that a thread is at. The harness's have none. */
    static int suffixesOf(Code code, GuestThread thread) {
        int pc = thread.context.pc;
        return thread.dataUse.comesFirst() || code.op(pc).opcode() == Opcode.EXIT ? 0 : Access.suffixesAt(code, pc);
    }

    /**
     * Makes the effect that a thread is at, and keeps its window and the marks of its buffer up to date.
     *
     * @param index that of the operation; {@link Code#NOWHERE} if it is the harness's
     */
    void pass(GuestThread thread, Op op, int index, Visibility.Reach reach, Runnable effect) {
        if (!hasSlot(op)) {
            effect.run();
            passFence(thread, op);
            return;
        }
        int suffixes = op.opcode() == Opcode.CRITICAL ? 0 : suffixesOf(code, thread);
        Slot done = thread.window.done().orElse(null);
        Lookahead.Place place = (done == null && !thread.window.isEmpty()) || thread.window.hasAny(Slot.FORCED)
                ? Lookahead.Place.of(thread)
                : null;
        if (done != null && op.opcode() == Opcode.STORE_CONDITIONAL) {
            setReservation(thread, done.is(Slot.WRITES) ? done.address() : 0);
        }
        memory.done = done;
        long address = op.address(thread.context.registers);
        try {
            effect.run();
        } catch (Fault fault) {
            // It may have gone wrong only because it has come so late.
            boolean isWrite = op.opcode() == Opcode.STORE;
            step.listener.passed(
                    thread,
                    index,
                    List.of(Event.Access.of(isWrite, address, op.width().bytes(), 0, Event.Access.Kind.PLAIN)));
            throw fault;
        } catch (Violation.Found found) {
            step.listener.passed(thread, index, step.accesses);
            throw found;
        } finally {
            memory.done = null;
        }
        step.listener.passed(thread, index, step.accesses);
        noteReservation(thread, op, done);
        for (Event.Access access : step.accesses) {
            noteOrder(
                    thread,
                    access,
                    suffixes,
                    done == null ? reach == Visibility.Reach.PLAIN : done.is(Slot.UNCONTENDED));
        }
        advance(thread, place, done == null);
    }

    /** {@code place} is where the thread was, if what it has now learnt may show that something went too soon. */
    private void advance(GuestThread thread, Lookahead.@Nullable Place place, boolean isJustDone) {
        int before = thread.window.slots().size();
        if (place != null) {
            BitSet justDone = new BitSet();
            justDone.set(0, isJustDone);
            thread.window.set(lookahead.confirm(
                    thread, place, isJustDone ? withLatest(thread) : thread.window.slots(), justDone));
        }
        thread.window.advance();
        noteTakingBack(thread, before - 1);
    }

    /** Performs one of the accesses that could go before the one that a thread is at, if there are any. */
    void runAhead(GuestThread thread) {
        Lookahead.Options options = lookahead.optionsOf(thread);
        for (Access access : options.uncontended()) {
            step.footprint.add(access.address(), access.size(), access.writes(), Footprint.Kind.PLAIN, 0);
        }
        if (!options.plans().isEmpty()) {
            follow(thread, options.plans().get(step.pick(options.plans().size())));
        }
    }

    void follow(GuestThread thread, Plan plan) {
        BitSet positions = new BitSet();
        step.early = plan.steps();
        step.isByChance |= plan.isByChance();
        if (plan.isLoneLoad() && state.reductions.watchesAccesses()) {
            step.loneLoad =
                    Optional.of(plan.steps().get(plan.steps().size() - 1).slot());
        }
        plan.overtaken().forEach(earlier -> step.listener.overtakes(thread, earlier));
        for (Early early : plan.steps()) {
            positions.set(early.position());
            perform(thread, early);
        }
        thread.window.set(lookahead.confirm(thread, Lookahead.Place.of(thread), plan.slots(), positions));
        noteTakingBack(thread, plan.slots().size());
    }

    /**
     * Takes a thread past an access that is done. The sanitizer has seen a store when that was performed. Nor must it
     * see a load that came before one, which may have let another thread free the memory since.
     */
    void catchUp(GuestThread thread, Op op) {
        Context context = thread.context;
        Slot slot = thread.window.done().orElseThrow();
        if (thread.owns(op.address(context.registers))
                || thread.window.slots().stream().noneMatch(Slot::isInMemory)) {
            operations.perform(context, op);
        } else {
            context.shadow.set((op.opcode() == Opcode.LOCK ? code.op(context.pc + 1) : op).target(), 0);
            unsanitized.perform(context, op);
        }
        if (slot.undefined() != 0) {
            sanitizer.loadedEarly(context, op, slot.address(), slot.undefined());
        }
    }

    private void perform(GuestThread thread, Early early) {
        Slot slot = early.slot();
        Op op = early.op() == Code.NOWHERE ? Op.of(Opcode.LOAD, 0) : code.op(early.op());
        Event.Access.Kind kind = op.opcode() == Opcode.LOAD || op.opcode() == Opcode.STORE
                ? Event.Access.Kind.PLAIN
                : Event.Access.Kind.ATOMIC;
        List<Event.Access> accesses = new ArrayList<>();
        if (slot.is(Slot.READS)) {
            accesses.add(Event.Access.of(false, slot.address(), slot.size(), slot.value(), kind)
                    .with(Event.Access.Timing.EARLY));
        }
        if (slot.is(Slot.WRITES)) {
            accesses.add(
                    Event.Access.of(true, slot.address(), slot.size(), early.stored() & Pages.mask(slot.size()), kind)
                            .with(Event.Access.Timing.EARLY));
        }
        if (slot.isInMemory()) {
            Sanitizer watching = checkStore(early.op(), slot.address(), slot.size());
            if (watching != null) {
                watching.stored(ahead, op, slot.address());
            }
            state.commit(thread, slot.address(), slot.size(), early.stored());
        }
        step.listener.ranAhead(thread, early.op(), early.position(), accesses);
        for (Event.Access access : slot.is(Slot.PRIVATE) ? List.<Event.Access>of() : accesses) {
            merging.accessed(
                    access,
                    slot.is(Slot.UNCONTENDED) ? Visibility.Reach.PLAIN : Visibility.Reach.VISIBLE,
                    thread.context.pc);
        }
        if (op.opcode() == Opcode.CRITICAL && !thread.phase.isInCall()) {
            boolean enters = op.constant() != 0;
            processor.marked(enters, state.criticalSection.mark(thread.id, enters));
        }
    }

    private @Nullable Sanitizer checkStore(int op, long address, int size) {
        ahead.pc = op;
        ahead.locks = step.thread().context.locks;
        return operations.check(ahead, address, size, true);
    }

    private void passFence(GuestThread thread, Op op) {
        if (op.opcode() == Opcode.FENCE && (op.constant() & Ordering.SUFFIXES) == 0) {
            thread.unfenced.fence(op.constant());
            if ((op.constant() & Ordering.STORE_STORE) != 0) {
                new BufferOrder(thread.buffer).markLatest(StoreBuffer.FENCED);
            }
        } else if (Operations.entersKernel(op) && op.opcode() != Opcode.EXIT) {
            thread.unfenced.fence(Ordering.ALL);
        }
        if (thread.phase == GuestThread.Phase.ENDED) {
            thread.unfenced.fence(Ordering.ALL);
        }
        if (op.opcode() == Opcode.EXIT) {
            new BufferOrder(thread.buffer).noteReservation(0, 0);
        }
    }

    private void noteOrder(GuestThread thread, Event.Access access, int suffixes, boolean isUncontended) {
        boolean releases = (suffixes & Ordering.RELEASE) != 0;
        if (isUncontended && (access.isWrite() || (suffixes & Ordering.ACQUIRE) == 0)) {
            thread.unfenced.add(access.address(), access.size(), access.isWrite());
        } else if (releases && access.isBuffered()) {
            new BufferOrder(thread.buffer).markLatest(StoreBuffer.RELEASE);
            thread.unfenced.beginRelease();
        } else if (releases && (access.isAtomic() || !state.memory.isPrivate(access.address(), access.size()))) {
            thread.unfenced.fence(Ordering.ALL);
        } else if (access.isWrite()
                && !thread.unfenced.isEmpty()
                && !state.memory.isPrivate(access.address(), access.size())) {
            // This store may pass them, so other threads must get their turns before a fence wipes them out.
            merging.endSoon();
        }
    }

    private void noteReservation(GuestThread thread, Op op, @Nullable Slot done) {
        if (op.opcode() == Opcode.LOAD_RESERVED && done != null && !done.is(Slot.RESERVES)) {
            setReservation(thread, 0);
        }
        if (op.opcode() == Opcode.LOAD_RESERVED || op.opcode() == Opcode.STORE_CONDITIONAL) {
            long reserved = state.reservations.addressOf(thread.id);
            thread.reservedBytes = reserved == 0 ? 0 : op.width().bytes();
            thread.hasLostLine = false;
            new BufferOrder(thread.buffer).noteReservation(reserved, thread.reservedBytes);
        }
    }

    private void setReservation(GuestThread thread, long address) {
        state.reservations.drop(thread.id);
        if (address != 0) {
            state.reservations.reserve(thread.id, address);
        }
    }

    /** The thread's window, in which the first slot has what the latest unit has done. */
    private List<Slot> withLatest(GuestThread thread) {
        Slot first = Slot.waiting(List.of()).with(Slot.DONE);
        for (Event.Access access : step.accesses) {
            first = access.isWrite()
                    ? first.with(Slot.WRITES)
                    : new Slot(
                            List.of(),
                            Slot.DONE | Slot.READS,
                            access.address(),
                            access.size(),
                            access.value(),
                            0,
                            Forwarding.MEMORY,
                            0);
        }
        List<Slot> slots = new ArrayList<>(thread.window.slots());
        slots.set(0, first);
        return slots;
    }

    private void noteTakingBack(GuestThread thread, int expected) {
        if (thread.window.slots().size() < expected) {
            step.listener.tookBack(thread, thread.window.slots().size());
        }
    }
}
