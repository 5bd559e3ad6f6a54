package lockstep.check.space;

import java.util.List;
import lockstep.check.footprint.Footprint;
import lockstep.check.order.Slot;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.state.GuestThread;
import lockstep.check.state.MoveCache;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;
import org.jspecify.annotations.Nullable;

/** Tries every move of a state, and watches the guesses that they rest on. Each host thread has one. */
final class Expander {
    private static final long WORK_PER_STATE = 4;

    final Successors successors;
    final StateSpace space;

    private final State state;
    private final Stepper stepper;

    /** What is read to tell outcomes apart, as if by the move that ends the program. */
    private final Footprint shown;

    Expander(StateSpace space, @Nullable MoveCache<Transition> cache, Footprint shown) {
        this.space = space;
        this.state = space.state;
        this.stepper = space.stepper;
        this.successors = new Successors(space, cache);
        this.shown = shown;
    }

    /** {@code ticking} has a bit for each core whose timer may tick. */
    Expansion expand(int id, int ticking) {
        Expansion expansion = new Expansion();
        successors.goTo(id);
        expansion.threads = state.threads.size();
        expansion.isEnd = state.isOver();
        expansion.goesOn = state.isOver();
        expansion.work = WORK_PER_STATE + state.threads.size() + state.memory.sharedWords() / Long.BYTES;
        try {
            if (!expansion.isEnd) {
                tryMoves(expansion);
                if (state.scenario.isBare()) {
                    tryInterrupts(expansion, ticking);
                }
                watchFootprints(expansion);
                if (state.scenario.isWeak()) {
                    watchLingering(expansion);
                    putOffLoneLoads(expansion.successors);
                }
                addSidesWithoutCores(expansion);
            }
        } catch (Reductions.Withdrawn | OutOfBounds e) {
            expansion.interruption = e;
        }
        return expansion;
    }

    private void tryMoves(Expansion expansion) {
        for (GuestThread thread : state.threads) {
            // A thread with an empty buffer has nothing to wait for but a core.
            expansion.able |= state.isAwake(thread) && thread.buffer.isEmpty() ? 1L << thread.id : 0;
        }
        List<Move> candidates = stepper.candidates.moves();
        List<Move> optional = stepper.candidates.spuriousWakeUps();
        optional.addAll(stepper.candidates.reorderings());
        long retiring = state.reductions.retiresLazily() ? stepper.candidates.freeToRetire() : 0;
        expansion.isEnd = retiring != 0 && stepper.candidates.wouldEndWithout(retiring);
        expansion.goesOn = expansion.isEnd;
        expansion.able &= ~retiring;
        for (Move candidate : candidates) {
            boolean isBound = (retiring & candidate.actor()) == 0;
            if (!isBound && candidate.kind() == Move.Kind.RETIRE) {
                continue;
            }
            Transition first = tryAlternatives(candidate, expansion);
            if (first.side.isPresent()) {
                expansion.sides.add(first.side.get());
            }
            if (first.result == Transition.Result.WAITS) {
                expansion.able &= ~candidate.actor();
            } else if (first.result != Transition.Result.BLOCKED && isBound) {
                expansion.able |= candidate.actor();
                expansion.goesOn = true;
            }
        }
        for (Move move : optional) {
            tryAlternatives(move, expansion);
        }
    }

    /**
     * Each source is tried at each place in its core's run. A tick that is withheld is tried only to see if it could
     * come.
     */
    private void tryInterrupts(Expansion expansion, int ticking) {
        int[] places = new int[state.threads.size()];
        for (Successor run : expansion.successors) {
            places[run.move().thread()] +=
                    run.move().equals(Move.run(run.move().thread())) ? run.transition().openings : 0;
        }
        successors.goBack();
        state.threads.stream().filter(core -> core.isHalted).forEach(core -> places[core.id] = 1);
        for (Move first : stepper.candidates.interrupts()) {
            int core = 1 << first.thread();
            for (int place = 0; place < places[first.thread()]; place++) {
                Successor next =
                        successors.of(place == 0 ? first : Move.interrupt(first.thread(), first.source(), place));
                boolean comes = next.transition().result != Transition.Result.BLOCKED;
                if (comes && next.transition().ticks && (ticking & core) == 0) {
                    expansion.withheld |= core;
                    expansion.successors.add(next.unfollowed());
                    break;
                }
                note(next, expansion);
                expansion.able |= comes ? next.move().actor() : 0;
                expansion.goesOn |= comes;
            }
        }
        successors.goBack();
        expansion.isEnd = !expansion.goesOn && stepper.candidates.hasFinished();
        expansion.goesOn |= expansion.isEnd;
    }

    /** A choice may lead to further ones, so the count of alternatives can grow on the way. */
    private Transition tryAlternatives(Move candidate, Expansion expansion) {
        Transition first = tryMove(candidate, expansion);
        int alternatives = first.alternatives;
        for (int choice = 1; choice < alternatives; choice++) {
            Transition other = tryMove(new Move(candidate.kind(), candidate.thread(), choice), expansion);
            alternatives = Math.max(alternatives, other.alternatives);
        }
        return first;
    }

    private Transition tryMove(Move move, Expansion expansion) {
        return note(successors.of(move), expansion);
    }

    private static Transition note(Successor successor, Expansion expansion) {
        expansion.successors.add(successor);
        if (successor.transition().result == Transition.Result.GOES_WRONG && expansion.failing == null) {
            expansion.failing = successor.move();
        }
        return successor.transition();
    }

    private void watchFootprints(Expansion expansion) {
        List<Successor> all = expansion.successors;
        boolean restsOnGuess = false;
        for (int i = 0; i < all.size(); i++) {
            restsOnGuess |= all.get(i).stretch() != null
                    || all.get(i).transition().footprint.restsOnGuess();
        }
        long ranges = 0;
        for (int i = 0; i < all.size() && restsOnGuess; i++) {
            ranges += all.get(i).transition().footprint.size();
            for (int j = 0; j < i; j++) {
                if (all.get(i).move().thread() != all.get(j).move().thread()) {
                    watch(all.get(i), all.get(j));
                }
            }
        }
        expansion.work += ranges * all.size() / Long.SIZE;
    }

    /** A thread's accesses that were made on a guess, and that could still have been put off, count as being next. */
    private void watchLingering(Expansion expansion) {
        successors.goBack();
        for (int thread = 0; thread < state.threads.size(); thread++) {
            Footprint own = Footprint.lingeringOf(state.threads.get(thread));
            for (Successor other : own.restsOnGuess() ? expansion.successors : List.<Successor>of()) {
                if (other.move().thread() != thread) {
                    watch(own, other.stretch());
                    watch(own, other.transition());
                    expansion.work += own.size();
                }
            }
        }
    }

    private void watch(Footprint lingering, @Nullable Transition other) {
        if (other != null) {
            lingering.watch(other.footprint, state.reductions);
            (other.endsProgram ? shown : Footprint.EMPTY).watch(lingering, state.reductions);
        }
    }

    /**
     * To load early makes a difference only if another thread then writes there, so it can wait until one is about to.
     */
    private static void putOffLoneLoads(List<Successor> all) {
        for (int i = 0; i < all.size(); i++) {
            Successor early = all.get(i);
            Slot load = early.transition().loneLoad.orElse(null);
            if (load != null
                    && early.transition().result == Transition.Result.MOVES
                    && all.stream()
                            .noneMatch(other ->
                                    other.move().thread() != early.move().thread()
                                            && other.writes(load.address(), load.size()))) {
                all.set(i, early.unfollowed());
            }
        }
    }

    private void watch(Successor first, Successor second) {
        watch(first.transition(), second.transition());
        watch(first.stretch(), second.transition());
        watch(first.transition(), second.stretch());
        watch(first.stretch(), second.stretch());
    }

    private void watch(@Nullable Transition first, @Nullable Transition second) {
        if (first == null || second == null) {
            return;
        }
        first.footprint.watch(second.footprint, state.reductions);
        if (first.endsProgram) {
            shown.watch(second.footprint, state.reductions);
        }
        if (second.endsProgram) {
            shown.watch(first.footprint, state.reductions);
        }
    }

    /** Holding interrupts off protects a word only from threads that do the same before they touch it. */
    private void addSidesWithoutCores(Expansion expansion) {
        if (!state.scenario.findsRaces()) {
            return;
        }
        successors.goBack();
        for (GuestThread thread : stepper.candidates.keptFromCores()) {
            successors.goBack();
            Transition next = successors.make(Move.run(thread.id), false);
            next.side.ifPresent(expansion.sides::add);
            expansion.work += next.instructions;
        }
    }
}
