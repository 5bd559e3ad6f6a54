package lockstep.sanitize;

import java.util.Optional;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.kernel.ThreadState;
import lockstep.kernel.Wait;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.object.Role;
import lockstep.object.Verb;
import lockstep.provenance.Provenance;
import lockstep.shadow.LibraryCall;
import lockstep.shadow.LockUse;

/** Follows a thread's calls of the library's primitives, and holds them to the rules of POSIX. */
final class LockRules {
    private static final int EINVAL = 22;

    private final Code code;
    private final MutexTypes types;
    private final SanitizerOptions options;
    private final Environment environment;
    private final Optional<Provenance> provenance;
    private final Findings findings;
    private final MemoryRules memory;

    /** False if the user has replaced one of the routines that lock and unlock, since not all calls are then seen. */
    private final boolean knowsHolders;

    LockRules(
            Program program,
            SanitizerOptions options,
            Environment environment,
            Optional<Provenance> provenance,
            Findings findings,
            MemoryRules memory) {
        this.code = program.code();
        this.types = new MutexTypes(environment);
        this.options = options;
        this.environment = environment;
        this.provenance = provenance;
        this.findings = findings;
        this.memory = memory;
        this.knowsHolders = options.misuse()
                && program.code().instructions().stream()
                        .filter(each -> each.annotations().verb() == Verb.LOCK
                                || each.annotations().verb() == Verb.UNLOCK)
                        .allMatch(entry -> program.symbols()
                                .containing(entry.address())
                                .filter(label -> label.value() == entry.address())
                                .isPresent());
    }

    /** Whether calls with a verb must be followed. */
    boolean follows(Verb verb) {
        return provenance.isPresent() || (verb != Verb.ACQUIRE && verb != Verb.RELEASE && verb != Verb.CREATE);
    }

    /** A thread is at the start of a routine. That may be one which the library itself has called. */
    void enter(Context context, Verb verb) {
        LibraryCall outer = context.locks.call();
        Instruction entry = code.instructionOf(context.pc);
        LibraryCall call = callAt(context, verb, entry);
        // An object that is undefined is the greater fault, and the routine is about to use it.
        if (options.misuse() && context.shadow.get(Registers.RDI) == 0) {
            if (outer == null || (verb == Verb.DESTROY && outer.verb() == Verb.DESTROY)) {
                check(context.locks, call, entry);
            } else if (call.verb() == Verb.UNLOCK && outer.verb() == Verb.WAIT) {
                if (lacks(context.locks, call.object())) {
                    throw findings.waitsWithout(outer.object(), call.object());
                }
            }
        }
        if (outer == null) {
            context.locks = context.locks.in(call);
        }
        // What is done to a named semaphore is the library's own business, but for the value that it starts with.
        if (outer == null || (verb == Verb.INIT && outer.verb() == Verb.LOOK_UP)) {
            provenance.ifPresent(known -> known.began(environment.thread(), call));
        }
    }

    /** A thread is at the last operation of a return. */
    void leave(Context context) {
        LibraryCall call = context.locks.call();
        if (call == null || context.registers[Registers.RSP] <= call.stackPointer()) {
            return;
        }
        boolean succeeded = (int) context.registers[Registers.RAX] == 0;
        if (options.misuse()) {
            finish(context, call, succeeded);
        }
        context.locks = context.locks.in(null);
        provenance.ifPresent(known -> known.finished(environment.thread(), call, succeeded));
    }

    /** Requires that no thread holds or waits on anything in a range of memory. */
    void requireUnused(LockUse own, String deed, long from, long size) {
        long held = own.lockWithin(from, from + size);
        held = held != 0 ? held : environment.ask(Query.HELD_WITHIN, Query.range(from, size));
        if (held < 0 || (held > 0 && isTaken(held))) {
            throw findings.inUse(deed, Math.abs(held), Optional.empty());
        }
        requireNoSleeper(deed, from, size);
    }

    private LibraryCall callAt(Context context, Verb verb, Instruction entry) {
        long[] registers = context.registers;
        long mutex = registers[verb == Verb.WAIT ? Registers.RSI : Registers.RDI];
        boolean isRefused = (verb == Verb.WAIT || (verb == Verb.UNLOCK && entry.has(Role.TYPED)))
                && context.locks.holdOf(mutex).isEmpty()
                && types.refusesUnlock(mutex);
        return isRefused
                ? new LibraryCall(Verb.REFUSED, mutex, 0, registers[Registers.RSP])
                : new LibraryCall(
                        verb, registers[Registers.RDI], verb == Verb.WAIT ? mutex : 0, registers[Registers.RSP]);
    }

    private void check(LockUse use, LibraryCall call, Instruction entry) {
        boolean isAddress = call.object() >= Layout.CODE_START && call.object() < AddressSpace.END;
        if (!isAddress && !call.verb().isOnThread()) {
            // The routine is about to fault.
            return;
        }
        switch (call.verb()) {
            case LOCK, READ_LOCK -> refuseRelock(use, call, entry);
            case UNLOCK -> {
                if (lacks(use, call.object())) {
                    throw findings.notHeld(call.object());
                }
            }
            case WAIT -> requireOneMutex(call);
            case INIT -> requireUnused(use.without(call.object()), "initialises", call.object(), 1);
            case DESTROY -> requireUnused(use, "destroys", call.object(), 1);
            case JOIN, DETACH, CANCEL -> {
                if (!memory.isInHeap(call.object())) {
                    throw findings.notJoinable(call);
                }
            }
            default -> {}
        }
    }

    private void finish(Context context, LibraryCall call, boolean succeeded) {
        long object = call.object();
        switch (call.verb()) {
            case LOCK, TRY_LOCK -> {
                if (succeeded) {
                    LockUse others = isCounted(context, object) ? context.locks : context.locks.without(object);
                    context.locks = others.with(new LockUse.Hold(object, false));
                }
            }
            case READ_LOCK, TRY_READ_LOCK ->
                context.locks = succeeded ? context.locks.with(new LockUse.Hold(object, true)) : context.locks;
            case UNLOCK, INIT -> context.locks = context.locks.without(object);
            case DESTROY, DESTROY_BARRIER -> {
                if (!succeeded) {
                    throw findings.inUse(
                            "destroys", object, sleeperWithin(object, 1).map(ThreadState::id));
                }
                memory.markDestroyed(object);
            }
            case JOIN, DETACH -> {
                // POSIX has an error for a thread that joins itself.
                if ((int) context.registers[Registers.RAX] == EINVAL) {
                    throw findings.notJoinable(call);
                }
            }
            default -> {}
        }
    }

    /** Whether the lock that a thread has just taken is a recursive one, which it held already. */
    private boolean isCounted(Context context, long lock) {
        return context.locks.holdOf(lock).isPresent()
                && code.instructionOf(context.pc).has(Role.TYPED)
                && types.knowsHolder(lock);
    }

    private void refuseRelock(LockUse use, LibraryCall call, Instruction entry) {
        Optional<LockUse.Hold> hold = use.holdOf(call.object());
        if (knowsHolders
                && options.relocking()
                && hold.isPresent()
                && !(hold.get().isShared() ? call.verb() == Verb.READ_LOCK : entry.has(Role.REFUSES))
                && !(entry.has(Role.TYPED) && types.knowsHolder(call.object()))
                && isTaken(call.object())) {
            environment.relocks(findings.relock(call.object()));
        }
    }

    /** A lock that was left held may since have been overwritten with a fresh one. */
    private boolean isTaken(long lock) {
        return knowsHolders && environment.peek(lock, Integer.BYTES) != 0;
    }

    private boolean lacks(LockUse use, long lock) {
        return knowsHolders && use.holdOf(lock).isEmpty();
    }

    /** Those that are asleep already have been held against each other. */
    private void requireOneMutex(LibraryCall wait) {
        Optional<ThreadState> other = sleeperWithin(wait.object(), 1);
        long mutex = other.isEmpty()
                ? 0
                : environment.ask(Query.MUTEX_OF, other.get().id());
        if (mutex != 0 && mutex != wait.mutex()) {
            throw findings.twoMutexes(wait, other.orElseThrow().id(), mutex);
        }
    }

    private void requireNoSleeper(String deed, long from, long size) {
        Optional<ThreadState> sleeper = sleeperWithin(from, size);
        if (sleeper.isPresent() && sleeper.get().waitsFor() instanceof Wait.Futex futex) {
            throw findings.inUse(deed, futex.address(), sleeper.map(ThreadState::id));
        }
    }

    private Optional<ThreadState> sleeperWithin(long from, long size) {
        for (ThreadState thread : environment.kernel().threads()) {
            if (thread.waitsFor() instanceof Wait.Futex futex
                    && futex.address() >= from
                    && futex.address() < from + size) {
                return Optional.of(thread);
            }
        }
        return Optional.empty();
    }
}
