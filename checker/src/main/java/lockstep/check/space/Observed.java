package lockstep.check.space;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * What some moves have done that a verdict should mention.
 *
 * @param unsetRegister where a routine of the user's first used a register that it had not set, in words
 * @param conduct is empty unless some code is confined
 */
public record Observed(Set<Fact> facts, Optional<String> unsetRegister, Set<Conduct> conduct) {
    public static final Observed NOTHING = new Observed(Set.of(), Optional.empty(), Set.of());

    /** Something that has happened at least once. */
    public enum Fact {
        /** The routines under test have touched the memory that they are given. */
        TOUCHES_OBJECT,
        /** They may depend on what their caller left behind, so that other leftovers must be tried. */
        USES_LEFTOVERS,
        /** A call of the library was taken as one step. */
        USES_CONTRACTS,
        /** One of those took a lock. */
        TAKES_LOCKS,
        /**
         * A store had to wait in a buffer, or an access went early. If none does, the memory model makes no difference.
         */
        REORDERS,
        /** Malloc was called after free, so a stale pointer may have passed for a good one. */
        MAY_REUSE,
        /** That has been ruled out, by a search in which malloc reuses nothing. */
        RULES_OUT_REUSE,
        /** RISC-V code has run that is the user's, or a primitive of the library's. */
        RUNS_RISC_V,
        /**
         * Threads have shared a word other than through the library's contracts. A program in which they never do
         * has no race, and is the same under every memory model.
         */
        CONTENDS,
        /** Under a weak model, a system call that synchronises nothing has been a fence beside another thread. */
        FENCES_BY_CALL,
        /** A thread has asked for so large a stack that it is a mapping, in which no frames are followed. */
        MAPS_STACK,
        /** A wait on a condition has timed out. */
        TIMES_OUT,
        OPENS_FILE,
        COUNTS_PROCESSORS,
        /** A system call has failed with {@code EFAULT}, of which a run would have warned. */
        PASSES_BAD_ADDRESS,
        /** No tick of a timer was withheld, so the search holds for any number of them. */
        HAS_EVERY_TICK,
        /** Some were granted beyond the bound, since nothing went on without them. */
        WAITS_FOR_TICKS,
        READS_CLOCK
    }

    public boolean has(Fact fact) {
        return facts.contains(fact);
    }

    public Observed with(Fact fact) {
        return and(new Observed(Set.of(fact), Optional.empty(), Set.of()));
    }

    public Observed with(Conduct deed) {
        return and(new Observed(Set.of(), Optional.empty(), Set.of(deed)));
    }

    public Observed and(Observed later) {
        if (facts.containsAll(later.facts)
                && conduct.containsAll(later.conduct)
                && (unsetRegister.isPresent() || later.unsetRegister.isEmpty())) {
            return this;
        }
        Set<Fact> both = EnumSet.noneOf(Fact.class);
        both.addAll(facts);
        both.addAll(later.facts);
        Set<Conduct> all = new HashSet<>(conduct);
        all.addAll(later.conduct);
        return new Observed(both, unsetRegister.or(later::unsetRegister), all);
    }
}
