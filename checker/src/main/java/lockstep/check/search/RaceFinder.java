package lockstep.check.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import lockstep.check.property.NextAccess;
import lockstep.check.property.Violation;
import lockstep.check.space.Spins;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.step.Move;
import lockstep.object.Role;

/**
 * Finds two threads that can both go next, and whose accesses conflict, on a word that is not synchronisation.
 *
 * <p>A word is synchronisation if an atomic instruction or a futex touches it, or a thread polls it. Plain loads and
 * stores of it are then taken to be atomic too, unless a store puts back what a load has read, over another's write.
 * That may show only further on in the search, so a conflict is a suspect until the search has gone well past it.
 */
final class RaceFinder {
    private static final int LONGEST_POLL = 2000;
    private static final int GRACE_FACTOR = 4;
    private static final long GRACE_WORK = 2_000_000;

    private final StateSpace space;
    private final IntFunction<List<Move>> routes;
    private final Spins spins;

    /** The bytes that are synchronisation for all code, and those that are so only where the library is one side. */
    private final Set<Long> synchronising = new HashSet<>();

    private final Set<Long> librarys = new HashSet<>();

    /** Where each such word starts. */
    private final NavigableSet<Long> words = new TreeSet<>();

    private final Set<List<Long>> seen = new HashSet<>();
    private final Deque<Suspect> suspects = new ArrayDeque<>();
    private boolean isConfirmed;
    private long deadline = Long.MAX_VALUE;

    private record Suspect(int state, NextAccess first, NextAccess second, NextAccess.Conflict conflict) {}

    /** {@code routes} gives the moves that lead to a state. */
    RaceFinder(StateSpace space, IntFunction<List<Move>> routes) {
        this.space = space;
        this.routes = routes;
        this.spins = new Spins(space.stepper, space.codec, LONGEST_POLL);
    }

    long bytes() {
        return spins.bytes();
    }

    List<Long> synchronisation() {
        return List.copyOf(words);
    }

    boolean hasSuspects() {
        return !suspects.isEmpty();
    }

    /** Whether a suspect remains although the search has gone far past it. */
    boolean isConfirmed() {
        isConfirmed = isConfirmed || (space.state.work.done() > deadline && judge().isPresent());
        return isConfirmed;
    }

    /** Looks at what each thread would do next in a state. */
    void examine(int state, List<NextAccess> sides) {
        sides.forEach(this::noteAtomics);
        for (int i = 0; i < sides.size(); i++) {
            NextAccess first = sides.get(i);
            for (NextAccess second : sides.subList(i + 1, sides.size())) {
                if (!isLibrarys(first) || !isLibrarys(second)) {
                    first.conflictsWith(second)
                            .forEach(conflict -> consider(new Suspect(state, first, second, conflict)));
                }
            }
        }
    }

    /** The first suspect that nothing has excused. */
    Optional<Witness> judge() {
        deadline = Long.MAX_VALUE;
        for (; !suspects.isEmpty(); suspects.remove()) {
            Suspect suspect = suspects.element();
            if (!isOnSynchronisation(suspect) || losesUpdate(suspect)) {
                return Optional.of(Witness.ofRace(
                        routes.apply(suspect.state()),
                        suspect.first().thread(),
                        suspect.second().thread()));
            }
        }
        return Optional.empty();
    }

    /** The library's words lie in blocks that are freed and used again, so they excuse nothing between users. */
    private void noteAtomics(NextAccess side) {
        for (Event.Access access : side.accesses()) {
            if (access.isAtomic()) {
                take(access, isLibrarys(side) ? librarys : synchronising);
            }
        }
    }

    private void take(Event.Access access, Set<Long> bytes) {
        words.add(access.address());
        bytesOf(access.address(), access.size()).forEach(bytes::add);
    }

    private void consider(Suspect suspect) {
        if (suspect.first().isWholeCall() || suspect.second().isWholeCall()) {
            throw space.state.reductions.exploreCalls();
        }
        NextAccess.Conflict conflict = suspect.conflict();
        if (!isOnSynchronisation(suspect)) {
            noteIfPolled(suspect, suspect.first(), conflict.first());
            noteIfPolled(suspect, suspect.second(), conflict.second());
        }
        boolean bothWrite = conflict.first().isWrite() && conflict.second().isWrite();
        if ((bothWrite || !isOnSynchronisation(suspect))
                && seen.add(List.of(
                        suspect.first().place().address(),
                        suspect.second().place().address(),
                        conflict.address(),
                        bothWrite ? 1L : 0L))) {
            suspects.add(suspect);
            deadline = Math.min(deadline, GRACE_FACTOR * space.state.work.done() + GRACE_WORK);
        }
    }

    /** A thread polls a word if it spins, and what it reads there decides when it stops. Under a lock, that is data. */
    private void noteIfPolled(Suspect suspect, NextAccess side, Event.Access access) {
        if (access.isWrite() || access.kind() != Event.Access.Kind.PLAIN) {
            return;
        }
        space.codec.decode(suspect.state());
        GuestThread thread = space.state.threads.get(side.thread());
        if (spins.isSpinning(thread)) {
            DataFlow flow = new DataFlow(space.state.code(), thread.id, access.address(), access.size());
            space.listening(flow, () -> {
                spins.goRound(thread, move -> {});
                spins.goRound(thread, move -> {});
            });
            if (flow.decides && !flow.takesLock) {
                take(access, isLibrarys(side) ? librarys : synchronising);
            }
        }
    }

    private boolean isOnSynchronisation(Suspect suspect) {
        boolean involvesLibrary = isLibrarys(suspect.first()) || isLibrarys(suspect.second());
        return bytesOf(suspect.conflict().address(), suspect.conflict().size())
                .allMatch(place -> synchronising.contains(place) || (involvesLibrary && librarys.contains(place)));
    }

    private boolean losesUpdate(Suspect suspect) {
        NextAccess.Conflict conflict = suspect.conflict();
        return conflict.first().isWrite()
                && conflict.second().isWrite()
                && (storesItBack(suspect, suspect.first(), conflict.first())
                        || storesItBack(suspect, suspect.second(), conflict.second()));
    }

    private boolean storesItBack(Suspect suspect, NextAccess side, Event.Access store) {
        if (store.kind() != Event.Access.Kind.PLAIN || isLibrarys(side)) {
            return false;
        }
        DataFlow flow = new DataFlow(space.state.code(), side.thread(), store.address(), store.size());
        List<Move> route = routes.apply(suspect.state());
        space.codec.decode(space.start);
        space.listening(flow, () -> {
            route.forEach(space.stepper::make);
            try {
                space.stepper.make(Move.run(side.thread()));
            } catch (Violation.Found e) {
                // The store has been made, and what goes wrong after it is another matter.
            }
        });
        return flow.storesItBack;
    }

    /** Whether it is part of a primitive: one of the library's, or the lock that is being checked. */
    private boolean isLibrarys(NextAccess side) {
        return side.isWholeCall()
                || side.place().has(Role.SYNCHRONISATION)
                || space.state.scenario.test().isPresent();
    }

    private static LongStream bytesOf(long address, int size) {
        return LongStream.range(address, address + size);
    }
}
