package lockstep.check.state;

import lockstep.link.Layout;
import lockstep.memory.AddressSpace;
import lockstep.sanitize.Environment;
import lockstep.shadow.ShadowMemory;

/**
 * The shadow of a state's memory. It is kept as further words, which no guest can reach, in the table of the word that
 * it belongs to. So a state saves it, and a move depends on it, as on any other.
 */
final class StateShadow implements ShadowMemory {
    /** A shadow lies this far after its word, so that a table grows at one place when an array is filled. */
    private static final int BESIDE = 4;

    /** Those of variables lie apart, above every address, where it is quickly seen that there are none. */
    private static final long OF_VARIABLES = AddressSpace.END;

    /** A longer range is reset as a whole, by a move that is not remembered. */
    private static final int MOST_SINGLE_BYTES = 1024;

    private final StateMemory memory;
    private final Reductions reductions;
    private final long heapStart;
    private boolean mayCoverVariables;

    StateShadow(StateMemory memory, Reductions reductions, long heapStart) {
        this.memory = memory;
        this.reductions = reductions;
        this.heapStart = heapStart;
    }

    static boolean isShadow(long key) {
        return (key & BESIDE) != 0;
    }

    static boolean isOfVariable(long key) {
        return key >= OF_VARIABLES;
    }

    static long atLaunch(long key) {
        return isOfVariable(key) ? 0 : -1;
    }

    /** Whether any variable has a shadow. Every move depends on this, so that it seldom need depend on those. */
    boolean coversVariables() {
        return memory.shared.count() > 0 && isOfVariable(memory.shared.wordAt(memory.shared.count() - 1));
    }

    void beginMove() {
        mayCoverVariables = coversVariables();
    }

    /** As {@link Environment#isPlain}. A replay clears no stacks, and has a shadow of its own. */
    boolean isPlain(long address, int stack) {
        if (!reductions.clearsStacks()) {
            return false;
        }
        return address < AddressSpace.HEAP_LIMIT
                ? address < heapStart - Layout.PAGE_BYTES && !mayCoverVariables
                : address >= AddressSpace.stackBottom(stack)
                        && address < AddressSpace.stackTop(stack)
                        && memory.stacks[stack].lowestShadow == Long.MAX_VALUE
                        && reductions.isPrivate(address & -Long.BYTES)
                        && reductions.isPrivate((address + Long.BYTES - 1) & -Long.BYTES);
    }

    @Override
    public long get(long word) {
        if (!reductions.isPrivate(word)) {
            return word >= heapStart || mayCoverVariables ? memory.readShared(keyOf(word)) : 0;
        }
        WordTable words = memory.homeOf(word);
        int found = keyOf(word) < words.lowestShadow ? -1 : words.find(keyOf(word));
        return found < 0 ? ofPlainPrivateWord() : words.valueAt(found);
    }

    @Override
    public void set(long word, long undefined) {
        if (!reductions.isPrivate(word)) {
            mayCoverVariables |= word < heapStart;
            memory.writeShared(keyOf(word), undefined);
            return;
        }
        WordTable words = memory.homeOf(word);
        int found = words.find(keyOf(word));
        if (undefined != ofPlainPrivateWord()) {
            words.put(found, keyOf(word), undefined, StateMemory.WHOLE);
        } else if (found >= 0) {
            words.removeAt(found, 1);
        }
    }

    @Override
    public void reset(long from, long to) {
        if (from < AddressSpace.HEAP_LIMIT) {
            resetShared(from, to);
            return;
        }
        int stack = AddressSpace.stackAt(from);
        memory.stacks[stack].removeShadows(from, to);
        resetShared(Math.max(from, reductions.firstShared(stack)), Math.min(to, reductions.endOfShared(stack)));
    }

    private void resetShared(long from, long to) {
        if (to - from > MOST_SINGLE_BYTES) {
            memory.resetShadows(from, to);
            return;
        }
        for (long word = from; word < to; word += Long.BYTES) {
            if (!reductions.isPrivate(word)) {
                memory.writeShared(keyOf(word), -1);
            }
        }
    }

    private long keyOf(long word) {
        return word + BESIDE + (word < heapStart ? OF_VARIABLES : 0);
    }

    /** While the search guesses that no unwritten byte of a stack is read, it need not note which those are twice. */
    private long ofPlainPrivateWord() {
        return reductions.clearsStacks() ? 0 : -1;
    }
}
