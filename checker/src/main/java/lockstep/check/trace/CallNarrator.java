package lockstep.check.trace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.bytecode.Registers;
import lockstep.check.property.Waiter;
import lockstep.check.state.Deed;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.kernel.Heap;
import lockstep.kernel.Service;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.object.Role;
import lockstep.object.Verb;
import lockstep.provenance.Allocation;
import lockstep.provenance.Provenance;
import lockstep.shadow.LibraryCall;
import lockstep.source.ByteStrings;
import lockstep.source.Excerpts;

/** Tells what the user's calls of the library do, in the words of their contracts. */
final class CallNarrator implements Provenance.Listener {
    private static final int LONGEST_OUTPUT = 40;

    private final State state;
    private final Provenance provenance;
    private final EventLog events;

    /** The threads whose wait in their present call has been told. */
    private final BitSet toldWaiting = new BitSet();

    private final BitSet hasSlept = new BitSet();

    /** For each thread, those that its latest signal has woken. */
    private final Map<Integer, List<Integer>> woken = new HashMap<>();

    CallNarrator(State state, EventLog events) {
        this.state = state;
        this.provenance = state.provenance.orElseThrow();
        this.events = events;
        provenance.reportTo(this);
    }

    /** What gives something up is told at its start, and what takes something at its end. So the story is in order. */
    @Override
    public void began(int thread, LibraryCall call) {
        toldWaiting.clear(thread);
        hasSlept.clear(thread);
        Supplier<String> name = nameOf(call);
        switch (call.verb()) {
            case UNLOCK, RELEASE -> tell(thread, call, Deed.Kind.OTHER, () -> "releases " + name.get());
            case WAIT -> {
                Supplier<String> mutex = provenance.places.at(call.mutex(), 0);
                toldWaiting.set(thread);
                tell(thread, call, Deed.Kind.WAITS, () -> "releases " + mutex.get() + " and waits on " + name.get());
            }
            case SIGNAL -> tellSignal(thread, call.object(), "signals ", name);
            case BROADCAST -> tellSignal(thread, call.object(), "broadcasts on ", name);
            case POST -> tell(thread, call, Deed.Kind.OTHER, () -> "posts " + name.get());
            case ARRIVE -> tell(thread, call, Deed.Kind.OTHER, () -> "arrives at " + name.get());
            case SEND -> tell(thread, call, Deed.Kind.OTHER, () -> "sends on " + name.get());
            case DETACH -> tell(thread, call, Deed.Kind.OTHER, () -> "detaches " + name.get());
            case REFUSED ->
                tell(
                        thread,
                        call,
                        Deed.Kind.OTHER,
                        () -> "fails to release " + name.get() + ", which it does not hold");
            case CANCEL -> tell(thread, call, Deed.Kind.OTHER, () -> "cancels " + name.get());
            case HEED -> tell(thread, call, Deed.Kind.OTHER, () -> "acts on its cancellation");
            case END_ONCE -> tell(thread, call, Deed.Kind.OTHER, () -> "leaves the routine of " + name.get());
            case DESTROY, DESTROY_BARRIER -> tell(thread, call, Deed.Kind.OTHER, () -> "destroys " + name.get());
            default -> {}
        }
    }

    @Override
    public void finished(int thread, LibraryCall call, boolean succeeded) {
        Supplier<String> name = nameOf(call);
        switch (call.verb()) {
            case LOCK, ACQUIRE, TRY_LOCK, READ_LOCK, TRY_READ_LOCK, DOWN, TRY_DOWN -> {
                boolean takes = succeeded || call.verb() == Verb.ACQUIRE;
                String what = call.verb() == Verb.DOWN || call.verb() == Verb.TRY_DOWN ? "a unit of " : "";
                String how = call.verb() == Verb.READ_LOCK || call.verb() == Verb.TRY_READ_LOCK ? " to read" : "";
                tell(
                        thread,
                        call,
                        takes ? Deed.Kind.TAKES : Deed.Kind.FAILS,
                        () -> (takes ? "takes " : "fails to take ") + what + name.get() + how);
            }
            case WAIT -> {
                Supplier<String> mutex = provenance.places.at(call.mutex(), 0);
                tell(
                        thread,
                        call,
                        succeeded ? Deed.Kind.RESUMES : Deed.Kind.TAKES,
                        () -> (succeeded ? "returns from" : "gives up") + " its wait, and takes " + mutex.get());
            }
            case BEGIN_ONCE ->
                tell(
                        thread,
                        call,
                        Deed.Kind.OTHER,
                        () -> succeeded ? "enters the routine of " + name.get() : "finds " + name.get() + " done");
            case ARRIVE -> {
                if (toldWaiting.get(thread)) {
                    tell(thread, call, Deed.Kind.OTHER, () -> "leaves " + name.get());
                }
            }
            case RECEIVE -> tell(thread, call, Deed.Kind.OTHER, () -> "receives from " + name.get());
            case JOIN ->
                tell(thread, call, Deed.Kind.OTHER, () -> (succeeded ? "joins " : "fails to join ") + name.get());
            default -> {}
        }
    }

    @Override
    public void started(int creator, int thread) {
        Supplier<String> name = () -> provenance.threads.of(thread);
        tell(creator, new Deed(Deed.Kind.STARTS, thread, name, List.of()), () -> "starts " + name.get());
    }

    @Override
    public void freed(int thread, Allocation allocation) {
        if (allocation.block().kind() != Heap.Kind.RECORD) {
            tell(
                    thread,
                    new Deed(Deed.Kind.OTHER, allocation.block().start(), allocation::name, List.of()),
                    () -> "frees " + allocation.name());
        }
    }

    @Override
    public void reused(Allocation allocation, Allocation freed) {
        tell(
                allocation.made().thread(),
                new Deed(Deed.Kind.OTHER, allocation.block().start(), allocation::name, List.of()),
                () -> "gets " + allocation.shortName() + ", where " + freed.shortName() + " was");
    }

    void prints(GuestThread thread, String bytes) {
        String text = Excerpts.of(ByteStrings.decode(bytes).strip().replace("\n", "\\n"), LONGEST_OUTPUT);
        tell(thread.id, new Deed(Deed.Kind.OTHER, 0, () -> "", List.of()), () -> "prints \"" + text + "\"");
    }

    /** A thread is at a system call. One that wakes is told, unless it is part of a greater deed. */
    void entersKernel(GuestThread thread, Service service) {
        long[] registers = thread.context.registers;
        if (!isInUsersCall(thread)) {
            woken.remove(thread.id);
        }
        if (!isInUsersCall(thread)
                && !state.code().instructionOf(thread.context.pc).has(Role.RECORDS)) {
            if (service == Service.FUTEX && (registers[Registers.RSI] & 1) != 0) {
                tellSignal(
                        thread.id,
                        registers[Registers.RDI],
                        "sends a wake-up to ",
                        provenance.places.at(registers[Registers.RDI], 0));
            } else if (service == Service.UNPARK) {
                int target = (int) registers[Registers.RDI] - 1;
                tellSignal(thread.id, ~target, "unparks ", () -> provenance.threads.of(target));
            }
        }
    }

    void wakes(GuestThread waker, int sleeper) {
        LibraryCall call = waker.context.locks.call();
        if (!isInUsersCall(waker) || (call != null && (call.verb() == Verb.SIGNAL || call.verb() == Verb.BROADCAST))) {
            woken.getOrDefault(waker.id, new ArrayList<>()).add(sleeper);
        }
    }

    /** A thread has gone to sleep. */
    void sleeps(GuestThread thread) {
        hasSlept.set(thread.id);
        if (isInUsersCall(thread)) {
            waits(thread);
        } else if (state.waitOf(thread) instanceof Wait.Futex futex) {
            Supplier<String> name = provenance.places.at(futex.address(), 0);
            tell(
                    thread.id,
                    new Deed(Deed.Kind.WAITS, futex.address(), name, List.of()),
                    () -> "sleeps on " + name.get());
        } else {
            tell(thread.id, new Deed(Deed.Kind.WAITS, ~thread.id, () -> "", List.of()), () -> "sleeps");
        }
    }

    /** A thread sleeps or spins. If that is in a call, it is told once. */
    void waits(GuestThread thread) {
        LibraryCall call = thread.context.locks.call();
        if (call != null && !toldWaiting.get(thread.id)) {
            toldWaiting.set(thread.id);
            Supplier<String> name = nameOf(call);
            if (call.verb() != Verb.ARRIVE) {
                tell(thread.id, call, Deed.Kind.OTHER, () -> Waiter.waitIn(call.verb(), name.get()));
            }
        }
    }

    /** Whether what a thread does is part of a call that is told as a whole. */
    boolean isInUsersCall(GuestThread thread) {
        return thread.context.locks.call() != null
                && !thread.context.nearestUserInstruction(state.code()).inLibrary();
    }

    private Supplier<String> nameOf(LibraryCall call) {

        Optional<Integer> thread = provenance.threadOf(call.object());
        return call.verb().isOnThread()
                ? () -> thread.map(provenance.threads::of).orElse("no thread")
                : provenance.places.at(call.object(), 0);
    }

    /** A waiter that is not asleep yet sees a signal too. */
    private void tellSignal(int thread, long object, String verb, Supplier<String> name) {
        List<Integer> wakes = new ArrayList<>();
        woken.put(thread, wakes);
        for (GuestThread other : state.threads) {
            LibraryCall call = other.context.locks.call();
            if (call != null && call.verb() == Verb.WAIT && call.object() == object && isAboutToSleep(other)) {
                wakes.add(other.id);
            }
        }
        tell(
                thread,
                new Deed(Deed.Kind.SIGNALS, object, name, wakes),
                () -> verb
                        + name.get()
                        + (wakes.isEmpty()
                                ? ", which wakes nobody"
                                : ", which wakes "
                                        + wakes.stream()
                                                .distinct()
                                                .map(provenance.threads::of)
                                                .collect(Collectors.joining(", "))));
    }

    private boolean isAboutToSleep(GuestThread waiter) {
        return waiter.phase != GuestThread.Phase.ENDED && !hasSlept.get(waiter.id);
    }

    private void tell(int thread, LibraryCall call, Deed.Kind kind, Supplier<String> words) {
        // The routine that a harness calls is the one to be looked into.
        if (!provenance.siteOf(thread).place().inLibrary()) {
            tell(thread, new Deed(kind, call.object(), nameOf(call), List.of()), words);
        }
    }

    private void tell(int thread, Deed deed, Supplier<String> words) {
        Context context = state.threads.get(thread).context;
        List<Instruction> calls = IntStream.of(deed.kind() == Deed.Kind.RESUMES ? context.backtrace() : new int[0])
                .mapToObj(state.code()::instructionOf)
                .filter(call -> !call.inLibrary())
                .toList();
        events.add(new Event.Called(
                thread, calls.isEmpty() ? List.of(context.nearestUserInstruction(state.code())) : calls, deed, words));
    }
}
