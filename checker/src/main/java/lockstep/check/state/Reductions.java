package lockstep.check.state;

import java.util.HashSet;
import java.util.Set;
import lockstep.memory.AddressSpace;

/**
 * What a search assumes in order to visit fewer states. Each assumption is watched as the search runs; if one turns out
 * false it is withdrawn, and the search starts again. So none can hide a behaviour.
 */
public final class Reductions {
    /** After so many restarts, all stacks count as shared. */
    private static final int MOST_SHARED_WORDS = 40;

    private final Set<Long> sharedStackWords = new HashSet<>();
    private boolean stacksArePrivate;
    private boolean mergesSteps;
    private boolean clearsStacks;
    private boolean clearsRegisters;

    /** The search must start again. */
    public static final class Withdrawn extends RuntimeException {
        private static final long serialVersionUID = 1;

        Withdrawn() {
            super(null, null, false, false);
        }
    }

    public Reductions(boolean on) {
        mergesSteps = on;
        stacksArePrivate = on;
        clearsStacks = on;
        clearsRegisters = on;
    }

    /** Whether instructions that no other thread could notice are run as part of the step before. */
    public boolean mergesSteps() {
        return mergesSteps;
    }

    /** Whether some word of a stack is not private. */
    public boolean sharesAnyStack() {
        return !stacksArePrivate || !sharedStackWords.isEmpty();
    }

    /** Whether a word is taken to be used only by the thread whose stack it is in. */
    boolean isPrivate(long word) {
        return stacksArePrivate
                && word >= AddressSpace.HEAP_LIMIT
                && (sharedStackWords.isEmpty() || !sharedStackWords.contains(word));
    }

    /** Whether what a routine leaves below the stack pointer is taken never to be read. */
    boolean clearsStacks() {
        return clearsStacks;
    }

    /** Whether returns are taken to go back to just after a call, as {@link Liveness} needs. */
    public boolean clearsRegisters() {
        return clearsRegisters;
    }

    Withdrawn share(long word) {
        sharedStackWords.add(word);
        stacksArePrivate = sharedStackWords.size() <= MOST_SHARED_WORDS;
        return new Withdrawn();
    }

    Withdrawn keepStacks() {
        clearsStacks = false;
        return new Withdrawn();
    }

    public Withdrawn keepStepsApart() {
        mergesSteps = false;
        return new Withdrawn();
    }

    public Withdrawn keepRegisters() {
        clearsRegisters = false;
        return new Withdrawn();
    }
}
