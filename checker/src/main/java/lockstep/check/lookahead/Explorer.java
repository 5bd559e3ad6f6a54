package lockstep.check.lookahead;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lockstep.check.order.Access;
import lockstep.check.order.Forwarding;

/**
 * Follows every path ahead of a thread, to the end of the window. What no other thread could notice is performed on the
 * way, as soon as it can be. Each other access that can be performed gives a plan.
 *
 * <p>Its methods return the results of the loads whose going early would let something else go.
 */
final class Explorer {
    private final Attempts attempts;
    private final JumpTargets targets;
    private final Lookahead.Options options = new Lookahead.Options(new ArrayList<>(), new ArrayList<>());

    private record Found(Plan plan, Access last) {}

    private Explorer(Attempts attempts, JumpTargets targets) {
        this.attempts = attempts;
        this.targets = targets;
    }

    static Lookahead.Options optionsOn(Path path, Attempts attempts, JumpTargets targets) {
        Explorer explorer = new Explorer(attempts, targets);
        explorer.explore(path, Map.of());
        return explorer.options;
    }

    /** {@code earlier} says for some words whether a store whose address is unknown is guessed to be to them. */
    private long explore(Path path, Map<Long, Boolean> earlier) {
        Map<Long, Boolean> aliases = new HashMap<>(earlier);
        List<Found> found = new ArrayList<>();
        long enablers = 0;
        Path.Stop stop = advance(path);
        for (; stop == Path.Stop.ACCESS && isWorthPassing(path); stop = advance(path)) {
            enablers |= pass(path, aliases, found);
        }
        enablers |= stop == Path.Stop.GUESS ? guess(path, aliases) : 0;
        for (Found each : found) {
            boolean isLone = !each.last.writes() && (each.last.result() & enablers) == 0;
            options.plans().add(isLone ? each.plan.asLoneLoad() : each.plan);
        }
        return enablers;
    }

    private Path.Stop advance(Path path) {
        Path.Stop stop = path.advance(Forwarding.FARTHEST);
        boolean isOpen = path.fitsWindow() && !path.predecessors.holdAll(path.position(), path.flow.control);
        return isOpen ? stop : Path.Stop.END;
    }

    private boolean isWorthPassing(Path path) {
        return attempts.exists(path.next())
                && !path.hasGoneRound()
                && !(isThreadsOwnTurn(path) && path.predecessors.dooms(path.next()));
    }

    /** Whether the thread is at the next access and need not wait, so that it can let an {@code sc} fail by itself. */
    private static boolean isThreadsOwnTurn(Path path) {
        return path.isAtStart() && !path.predecessors.hold(path.next());
    }

    private long pass(Path path, Map<Long, Boolean> aliases, List<Found> found) {
        Access access = path.next();
        if (path.predecessors.dooms(access)) {
            path.fail();
            return 0;
        }
        long enablers = 0;
        if (access.kind() == Access.Kind.STORE_CONDITIONAL && !isThreadsOwnTurn(path)) {
            Path failing = new Path(path);
            failing.fail();
            enablers = explore(failing, aliases);
        }
        if (!path.isAtStart() && attempts.mayPerform(path)) {
            if (!access.kind().isAtomic()
                    && (path.isPrivate() || attempts.isUncontended(path))
                    && !holdsStoresBack(path)) {
                return passUnnoticed(path, aliases);
            }
            Path chosen = new Path(path);
            attempts.perform(chosen);
            found.add(new Found(chosen.plan(), access));
        }
        enablers |= enablersOf(path);
        path.skip();
        return enablers;
    }

    /** Whether to perform a load would keep later stores waiting for one that they could otherwise pass. */
    private static boolean holdsStoresBack(Path path) {
        return path.predecessors.rivalsOf(path.next()).stream()
                .anyMatch(rival -> rival.hasAddress() && !path.predecessors.mayPin(rival));
    }

    /** Such a load is taken back, with all after it, if a store that it has passed turns out to be to its word. */
    private long passUnnoticed(Path path, Map<Long, Boolean> aliases) {
        Access access = path.next();
        long word = access.address() & -Long.BYTES;
        long enablers = 0;
        if (access.reads()
                && !aliases.containsKey(word)
                && Collections.frequency(aliases.values(), true) < path.predecessors.storesToAnywhere()) {
            Path waiting = new Path(path);
            waiting.skip();
            aliases.put(word, true);
            enablers = explore(waiting, aliases);
            aliases.put(word, false);
        }
        if (access.reads() && aliases.getOrDefault(word, false)) {
            path.skip();
        } else {
            options.uncontended().addAll(attempts.isUncontended(path) ? List.of(access) : List.of());
            attempts.perform(path);
        }
        return enablers;
    }

    private long guess(Path path, Map<Long, Boolean> aliases) {
        long enablers = path.predecessors.enablersOf(path.flow.values.awaitedByAddress(path.flow.op()));
        List<Integer> destinations = path.flow.ways(targets);
        for (int way = 0; way < destinations.size(); way++) {
            Path guessed = new Path(path);
            guessed.guess(way, destinations.get(way));
            enablers |= explore(guessed, aliases);
        }
        return enablers;
    }

    /** The early loads that the next access needs, if it is to go early itself or to be read from. */
    private long enablersOf(Path path) {
        Access access = path.next();
        boolean isUnnoticed = path.isPrivate() && !access.kind().isAtomic();
        return (isUnnoticed ? 0 : path.predecessors.enablersOf(access).orElse(0))
                | (access.writes()
                        ? path.predecessors.enablersOf(access.dependencies().address())
                        : 0);
    }
}
