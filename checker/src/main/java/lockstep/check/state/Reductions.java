package lockstep.check.state;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.List;
import java.util.Map;
import lockstep.check.counts.CountWatcher;
import lockstep.check.counts.HiddenCounts;
import lockstep.check.dead.DeadValues;
import lockstep.check.scenario.Scenario;
import lockstep.cpu.Liveness;
import lockstep.link.Code;
import lockstep.machine.board.X86Interrupts;
import lockstep.memory.AddressSpace;
import lockstep.object.Role;

/**
 * What a search assumes in order to visit fewer states. Each assumption is watched as the search runs; if one turns out
 * false it is withdrawn, and the search starts again. So none can hide a behaviour. Nothing here changes in between.
 */
public final class Reductions implements CountWatcher.Guess {
    /** Where a lock's address is asked for, this stands for the ends of all threads. */
    public static final long THREAD_ENDS = -1;

    /** A word that several threads contend to write. */
    public static final int ANY_WRITER = -1;

    /** Words are told apart down to this size. */
    public static final int GRAIN = Integer.BYTES;

    /** After so many restarts for contended words, all are taken to be. */
    private static final int MOST_RESTARTS = 64;

    private static final int MOST_EXPOSED = 8;
    private static final int MOST_EXPLORED = 16;
    private static final int MOST_COUNT_WORDS = 128;
    private static final int FIRST_LONGEST_MOVE = 10_000;

    public final DeadValues dead;

    private final LentWords lentWords = new LentWords();

    /** For each, the one thread that has been seen to write it while it was contended, or else {@link #ANY_WRITER}. */
    private final LongIntHashMap contendedWords = new LongIntHashMap();

    private final LongHashSet exposedLocks = new LongHashSet();
    private final LongHashSet exploredObjects = new LongHashSet();

    private final boolean mergesAsides;
    private final boolean isTest;
    private final boolean isBare;
    private final boolean stacksArePrivate;
    private int contentions;
    private int longestMove = FIRST_LONGEST_MOVE;
    private final LongLongHashMap baseline = new LongLongHashMap();
    private boolean hasBaseline;
    private boolean trustsContracts;
    private boolean endsAreSeen;
    private boolean guessesUncontended;
    private boolean mergesCalls;
    private boolean mergesSteps;
    private boolean clearsStacks;
    private boolean clearsRegisters;
    private boolean mayHideCounts;
    private Reorderings reorderings = Reorderings.ALL;
    private HiddenCounts counts = HiddenCounts.NONE;

    /** A guess has failed, or a better one is known. Whoever catches this must {@link #apply} it, and search again. */
    public static final class Withdrawn extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient Runnable change;

        private Withdrawn(Runnable change) {
            super(null, null, false, false);
            this.change = change;
        }

        public void apply() {
            change.run();
        }
    }

    /** How much a search may assume. Each level has those before it. */
    public enum Level {
        NONE,
        /** What concerns one thread alone: its stack, its registers, and the instructions between its accesses. */
        LOCAL,
        /**
         * That plain accesses to a word do not contend, and that some counts decide nothing. This is {@code --exact}.
         */
        UNCONTENDED,
        /** That the library's routines keep their contracts. */
        ALL
    }

    /** Which of a weak model's own moves a search makes. With less than all it can find a bug, but proves nothing. */
    public enum Reorderings {
        /** Stores pass each other in the buffer. */
        STORES,
        /** Each thread runs ahead by one access at a time. */
        ONE_EARLY,
        ALL
    }

    public Reductions(Level level, Scenario scenario) {
        boolean on = level != Level.NONE;
        // These rest on every thread being free to go next, and on nothing watching how long it waits.
        boolean goesFurther =
                level.compareTo(Level.UNCONTENDED) >= 0 && !scenario.sharesCores() && !scenario.demandsFairness();
        isTest = scenario.test().isPresent();
        guessesUncontended = goesFurther;
        isBare = scenario.isBare();
        dead = new DeadValues(isBare && goesFurther && !scenario.isWeak(), Withdrawn::new);
        mergesAsides = goesFurther && !isBare && !scenario.program().code().readsHart();
        Code code = scenario.program().code();
        // A contract does not say how its routine waits.
        boolean hidesSpins = code.mustSleep() && code.instructions().stream().anyMatch(each -> each.has(Role.SPINS));
        trustsContracts = mergesAsides && level == Level.ALL && !hidesSpins;
        // Accesses that follow two acquires of one lock would seem to race; and nobody would be seen to wait for it.
        mergesCalls = trustsContracts && !scenario.findsRaces() && !code.mustSleep();
        // Which words are polled, and which stores race, is told from values.
        // Nor does running ahead follow unknown counts.
        mayHideCounts = level.compareTo(Level.UNCONTENDED) >= 0 && !scenario.findsRaces() && !scenario.isWeak();
        mergesSteps = on;
        stacksArePrivate = on;
        clearsStacks = on;
        // A handler can see any register.
        clearsRegisters = on && !isBare;
    }

    /** Whether instructions that no other thread could notice are run as part of the step before. */
    public boolean mergesSteps() {
        return mergesSteps;
    }

    /** Whether a pause is among those, and so are the plain accesses after some output. */
    public boolean mergesAsides() {
        return mergesAsides;
    }

    /** Whether a thread of a test that could retire is only taken as never bound to move, which comes to the same. */
    public boolean retiresLazily() {
        return isTest && mergesAsides && mergesSteps;
    }

    /**
     * Whether a call of an {@link Role#INDIVISIBLE} routine is one step. The tests prove that each keeps its contract.
     */
    public boolean trustsContracts() {
        return trustsContracts && mergesSteps;
    }

    /**
     * Whether calls on one object are, on the guess that no other access to it is ever next at the same time as one.
     */
    public boolean trustsContractsOn(long object) {
        return !exploredObjects.contains(object);
    }

    /**
     * Whether the end of a thread is part of its call of {@code pthread_exit}. In truth its joiner can be a little
     * ahead, which shows if a program names the thread afterwards, or can tell whether the next one has got its stack.
     */
    public boolean endsWithinCall() {
        return !endsAreSeen && clearsStacks && !lentWords.reachPastFirstStack();
    }

    /** Whether any lock's acquires and releases are merged with the steps between them. */
    public boolean mergesCalls() {
        return mergesCalls;
    }

    /** Whether one lock's are, on the guess that only its holder releases it, and that nothing else looks at it. */
    public boolean mergesCallsOn(long lock) {
        return mergesCalls && !exposedLocks.contains(lock) && trustsContractsOn(lock);
    }

    /** Whether a plain access is taken never to be next at the same time as another thread's that conflicts with it. */
    public boolean isUncontended(int thread, long address, int size, boolean isWrite) {
        boolean isFree = guessesUncontended;
        for (long word = address & -GRAIN; isFree && word < address + size; word += GRAIN) {
            isFree = !contendedWords.containsKey(word) || (!isWrite && contendedWords.get(word) == thread);
        }
        return isFree;
    }

    /** Whether the accesses of moves must be noted, to watch the guesses about them. */
    public boolean watchesAccesses() {
        return guessesUncontended || trustsContracts;
    }

    /** A move ends after so many units, so that an endless loop comes back to the search. */
    public int longestMove() {
        return longestMove;
    }

    /**
     * States hold only the shared words that differ from these, or else from the program's own. Any values would do.
     */
    LongLongHashMap baseline() {
        return baseline;
    }

    public boolean hasBaseline() {
        return hasBaseline;
    }

    /** Whether some word of a stack is not private. */
    public boolean sharesAnyStack() {
        return !stacksArePrivate || !lentWords.isEmpty();
    }

    /** Every word of a stack that is not private lies between these two. */
    public long firstShared(int stack) {
        return stacksArePrivate ? lentWords.startIn(stack) : AddressSpace.stackBottom(stack);
    }

    public long endOfShared(int stack) {
        return stacksArePrivate ? lentWords.endIn(stack) : AddressSpace.stackTop(stack);
    }

    /** Whether a word is taken to be used only by the thread whose stack it is in. */
    public boolean isPrivate(long word) {
        return stacksArePrivate
                && word >= AddressSpace.HEAP_LIMIT
                && (lentWords.isEmpty() || !lentWords.contains(word))
                && !(isBare && word < X86Interrupts.endOfArea(AddressSpace.stackAt(word)));
    }

    /** Whether what a routine leaves below the stack pointer is taken never to be read. */
    boolean clearsStacks() {
        return clearsStacks;
    }

    /** Whether returns are taken to go back to just after a call, as {@link Liveness} needs. */
    public boolean clearsRegisters() {
        return clearsRegisters;
    }

    public Reorderings reorderings() {
        return reorderings;
    }

    /** For the searches from now on. */
    public void allow(Reorderings chosen) {
        reorderings = chosen;
    }

    /** Whether a count that is seen to grow without end may be taken to decide nothing. */
    public boolean mayHideCounts() {
        return mayHideCounts;
    }

    @Override
    public HiddenCounts hiddenCounts() {
        return counts;
    }

    /** The words of the hidden counts that other threads could see. */
    public List<Long> sharedCountWords() {
        return counts.words().stream()
                .filter(word -> !isPrivate(word & -Long.BYTES))
                .toList();
    }

    @Override
    public Withdrawn hide(HiddenCounts more) {
        return more.words().size() > MOST_COUNT_WORDS ? keepCounts() : new Withdrawn(() -> counts = more);
    }

    @Override
    public Withdrawn keepCounts() {
        return new Withdrawn(() -> {
            counts = HiddenCounts.NONE;
            mayHideCounts = false;
        });
    }

    public Withdrawn share(long word) {
        return new Withdrawn(() -> {
            lentWords.add(word);
            hasBaseline = false;
        });
    }

    Withdrawn keepStacks() {
        return new Withdrawn(() -> clearsStacks = false);
    }

    /**
     * Takes some words to be contended, each with its writer. That one may still read it freely, until it is named
     * again.
     */
    public Withdrawn contend(Map<Long, Integer> words) {
        return new Withdrawn(() -> {
            words.forEach(
                    (word, writer) -> contendedWords.put(word, contendedWords.containsKey(word) ? ANY_WRITER : writer));
            guessesUncontended = ++contentions <= MOST_RESTARTS;
        });
    }

    /** Makes each call on a lock a step of its own. */
    public Withdrawn expose(long lock) {
        return new Withdrawn(() -> {
            exposedLocks.add(lock);
            mergesCalls = exposedLocks.size() <= MOST_EXPOSED;
        });
    }

    /** Lets a long computation be one move, since it is known to end. */
    public Withdrawn lengthenMoves(int units) {
        return new Withdrawn(() -> longestMove = units);
    }

    /** Changes some words of the baseline. */
    Withdrawn rebase(LongLongHashMap words) {
        return new Withdrawn(() -> {
            baseline.putAll(words);
            hasBaseline = true;
        });
    }

    public Withdrawn exploreEnds() {
        return new Withdrawn(() -> endsAreSeen = true);
    }

    /** Explores the instructions of the calls on an object. */
    public Withdrawn exploreCallsOn(long object) {
        return new Withdrawn(() -> {
            exploredObjects.add(object);
            trustsContracts = exploredObjects.size() <= MOST_EXPLORED;
        });
    }

    public Withdrawn exploreCalls() {
        return new Withdrawn(() -> trustsContracts = false);
    }

    /** The words that threads have been seen to contend for. */
    public long[] contendedWords() {
        return contendedWords.keys().toArray();
    }

    public Withdrawn keepCallsApart() {
        return new Withdrawn(() -> mergesCalls = false);
    }

    public Withdrawn keepStepsApart() {
        return new Withdrawn(() -> mergesSteps = false);
    }

    public Withdrawn keepRegisters() {
        return new Withdrawn(() -> clearsRegisters = false);
    }
}
