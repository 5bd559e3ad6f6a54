package lockstep.check.property;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.machine.rules.Preemption;
import lockstep.object.Role;
import lockstep.object.Verb;
import lockstep.provenance.Provenance;
import lockstep.shadow.LibraryCall;

/**
 * A thread in a deadlock.
 *
 * @param place the user's instruction that it is at, if it is at any
 * @param activity such as "waits for m"
 * @param summary the same for the sentence of a violation, which in assembly names the word that it sleeps on
 * @param holder the thread that must act first, if that is known
 * @param holds the names of the locks that it holds
 */
public record Waiter(
        int thread,
        String name,
        Optional<Instruction> place,
        String activity,
        String summary,
        Optional<Holder> holder,
        List<String> holds) {
    /** A thread that is waited for, and how it is in the way, in words that follow the activity. */
    public record Holder(int thread, boolean hasLock, boolean hasEnded, String words) {}

    /**
     * Describes a thread of a replay. {@code polled} is there if it goes round a lap, with the address that it tests.
     */
    public static Waiter of(State state, GuestThread thread, Optional<OptionalLong> polled) {
        Provenance provenance = state.provenance.orElseThrow();
        Wait wait = state.waitOf(thread);
        LibraryCall call = thread.context.locks.call();
        Instruction place = thread.context.nearestUserInstruction(state.code());
        String activity = wait instanceof Wait.Parked ? "is parked" : polled.isEmpty() ? "waits for a core" : "loops";
        Optional<Holder> holder = Optional.empty();
        if (thread.isHalted) {
            // It has gone past the instruction that it is halted at.
            place = state.code().instructionOf(thread.context.pc - 1);
            activity = "is halted" + (Preemption.endsHalt(thread.context, state.code()) ? "" : " with interrupts off");
        } else if (call != null && call.verb() == Verb.JOIN) {
            Optional<Integer> joined = provenance.threadOf(call.object());
            activity = waitIn(Verb.JOIN, joined.map(state::nameOfThread).orElse("a thread"));
            holder = joined.map(other -> new Holder(other, false, false, ""));
        } else if (call != null && !place.inLibrary() && (polled.isPresent() || !state.isAwake(thread))) {
            boolean wantsMutex = wait instanceof Wait.Futex futex && futex.address() == call.mutex();
            long object = wantsMutex ? call.mutex() : call.object();
            activity = waitIn(wantsMutex ? Verb.LOCK : call.verb(), state.nameOf(object, 0));
            holder = holderOf(state, thread, object, call.verb() == Verb.DOWN || call.verb() == Verb.TRY_DOWN);
        } else if (wait instanceof Wait.Futex futex) {
            activity = "waits on " + state.nameOf(futex.address(), 0);
            holder = writerOf(state, thread, futex.address());
        } else if (polled.filter(OptionalLong::isPresent).isPresent()) {
            activity = "spins on " + state.nameOf(polled.get().getAsLong(), 0);
            holder = writerOf(state, thread, polled.get().getAsLong());
        }
        return new Waiter(
                thread.id,
                state.nameOfThread(thread.id),
                Optional.of(place).filter(any -> thread.phase.runsCode()),
                activity,
                provenance.threads.areByRoutine()
                        ? activity
                        : inAssembly(state, thread, polled).orElse(activity),
                holder,
                provenance.holders.heldBy(thread.id).stream()
                        .map(lock -> state.nameOf(lock, 0))
                        .toList());
    }

    /** What a thread does that cannot go on in a call of the library. */
    public static String waitIn(Verb verb, String object) {
        return switch (verb) {
            case JOIN -> "waits for " + object + " to end";
            case ARRIVE -> "waits at " + object;
            case DOWN, TRY_DOWN -> "waits for a unit of " + object;
            case WAIT, SEND, RECEIVE -> "waits on " + object;
            default -> "waits for " + object;
        };
    }

    /** Some that wait for each other, each for the next; or none. */
    public static List<Waiter> cycleAmong(List<Waiter> waiters) {
        Map<Integer, Waiter> byThread = waiters.stream().collect(Collectors.toMap(Waiter::thread, waiter -> waiter));
        for (Waiter start : waiters) {
            List<Waiter> cycle = new ArrayList<>();
            for (Waiter next = start; next != null && cycle.size() < waiters.size(); ) {
                cycle.add(next);
                next = next.holder.map(holder -> byThread.get(holder.thread())).orElse(null);
                if (start.equals(next)) {
                    return cycle;
                }
            }
        }
        return List.of();
    }

    /** What it waits for, and who is in the way. */
    public String predicament() {
        return activity + holder.map(Holder::words).orElse("");
    }

    private static Optional<String> inAssembly(State state, GuestThread thread, Optional<OptionalLong> polled) {
        if (!(state.waitOf(thread) instanceof Wait.Futex futex)) {
            return polled.filter(address -> address.isPresent() && !thread.isHalted)
                    .map(address -> "spins on " + state.nameOf(address.getAsLong(), 0));
        }
        Instruction place = state.code().instructionOf(thread.context.pc);
        return Optional.of(
                place.has(Role.JOIN)
                        ? "waits in "
                                + state.scenario
                                        .program()
                                        .symbols()
                                        .containing(place.address())
                                        .orElseThrow()
                                        .name()
                        : "waits on " + state.nameOf(futex.address(), 0));
    }

    /** Of several readers, another than the thread itself says more. */
    private static Optional<Holder> holderOf(State state, GuestThread thread, long lock, boolean isSemaphore) {
        return state.provenance.orElseThrow().holders.of(lock).stream()
                .min(Comparator.comparing(site -> site.thread() == thread.id))
                .map(site -> {
                    boolean hasEnded = state.threads.get(site.thread()).phase == GuestThread.Phase.ENDED;
                    String words = site.thread() == thread.id
                            ? ", which it took itself at " + site.position()
                            : (isSemaphore ? ", taken by " : ", held by ")
                                    + state.nameOfThread(site.thread())
                                    + (hasEnded ? ", which has ended" : "");
                    return new Holder(site.thread(), true, hasEnded, words);
                });
    }

    /** A flag, or a lock of the user's, has no owner, so the best guide is who changed it last. */
    private static Optional<Holder> writerOf(State state, GuestThread thread, long address) {
        Provenance provenance = state.provenance.orElseThrow();
        if (provenance.nesting.depthOf(thread.id) > 0
                && provenance.lastWriterOf(address).equals(Optional.of(thread.id))) {
            return Optional.of(new Holder(
                    thread.id, true, false, " in a handler, while the code that it has interrupted holds that"));
        }
        return provenance
                .lastWriterOf(address)
                .filter(writer -> writer != thread.id)
                .map(writer -> new Holder(writer, false, false, ", last changed by " + state.nameOfThread(writer)));
    }
}
