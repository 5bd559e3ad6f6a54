package lockstep.check.state;

import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import lockstep.check.dead.DeadValues;
import lockstep.check.pool.Sequence;
import lockstep.check.scenario.Scenario;
import lockstep.link.Layout;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.memory.Image;
import lockstep.memory.Pages;

/** A state's memory: the words that differ from how they started. Each stack's private words are kept apart. */
public final class StateMemory implements GuestMemory {
    /** For {@link #user}: a report, to which no word is private. */
    public static final int NOBODY = -1;

    /** For {@link #user}: the kernel, as it sets up the stack of a thread that does not exist yet. */
    public static final int LOADER = -2;

    /** Which bytes of a shared word have been written is not kept. */
    static final int WHOLE = 1;

    /** The number of the stack of the thread that is making accesses. */
    public int user = NOBODY;

    /** Whether the access being made is known not to care about bytes that were never written. */
    public boolean toleratesJunk;

    /** How often a shared word has changed. */
    public long changes;

    final WordTable shared = new WordTable();

    /** By the number of the stack, and not of the thread: a new thread finds what an ended one left. */
    final WordTable[] stacks = new WordTable[Scenario.MAX_THREADS + 1];

    final Inputs inputs = new Inputs();
    final StateShadow shadow;
    AddressSpace space;

    private final Image image;
    private final Layout layout;
    private final long unwrittenStack;
    private final Reductions reductions;
    private final Work work;

    /** The words of the baseline, in order. */
    private final long[] rebased;

    StateMemory(Scenario scenario, Reductions reductions, Work work) {
        this.image = new Image(scenario.program().data());
        this.layout = scenario.program().layout();
        this.space = AddressSpace.of(scenario.program());
        this.unwrittenStack =
                scenario.test().map(lock -> lock.leftovers().onStack()).orElse(0L);
        this.reductions = reductions;
        this.work = work;
        this.shadow = new StateShadow(this, reductions, space.heapStart());
        Arrays.setAll(stacks, stack -> new WordTable());
        this.rebased = reductions.baseline().keys().toArray();
        Arrays.sort(rebased);
        for (long word : rebased) {
            putShared(shared.find(word), word, atLaunch(word));
        }
    }

    @Override
    public void check(long address, int size, boolean write) {
        space.check(address, write);
        space.check(address + size - 1, write);
    }

    /** Whether no other thread can have a say in an access. */
    public boolean isPrivate(long address, int size) {
        long first = wordOf(address);
        long last = wordOf(address + size - 1);
        boolean isPrivate = reductions.isPrivate(first);
        if (last != first && reductions.isPrivate(last) != isPrivate) {
            // A store would wait in the buffer for its shared part, and later ones to the private part would pass it.
            throw reductions.share(isPrivate ? first : last);
        }
        return isPrivate || (address >= Layout.CODE_START && address + size <= layout.constantsEnd());
    }

    @Override
    public long read(long address, int size) {
        check(address, size, false);
        int inFirst = Math.min(size, Long.BYTES - offsetOf(address));
        long low = readPart(address, inFirst);
        return inFirst == size ? low : low | readPart(address + inFirst, size - inFirst) << (inFirst * Byte.SIZE);
    }

    @Override
    public void write(long address, int size, long value) {
        check(address, size, true);
        int inFirst = Math.min(size, Long.BYTES - offsetOf(address));
        writePart(address, inFirst, value);
        if (inFirst < size) {
            writePart(address + inFirst, size - inFirst, value >>> (inFirst * Byte.SIZE));
        }
    }

    @Override
    public void remap(AddressSpace changed) {
        space = changed;
    }

    /** Puts the words of some pages back as they were at the launch. */
    public void discard(long from, long to) {
        inputs.giveUp();
        changes++;
        work.addWords(shared.remove(from, to));
        int found = Arrays.binarySearch(rebased, from);
        for (int i = found < 0 ? ~found : found; i < rebased.length && rebased[i] < to; i++) {
            writeShared(rebased[i], atLaunch(rebased[i]));
        }
    }

    /**
     * Marks a word that nothing is taken to need, if the search makes that guess. It counts as no access, and no
     * change.
     */
    public void forget(long word) {
        if (reductions.isPrivate(word)) {
            if (AddressSpace.stackAt(word) == user) {
                forgetStack(user, word + Long.BYTES);
            }
        } else if (reductions.dead.mayForgetWord(word)
                && space.refusal(word, true).isEmpty()) {
            long before = changes;
            writeShared(word, DeadValues.WORD);
            changes = before;
        }
    }

    /** Drops the private words of a stack that lie below an address, on the guess that nothing will read them. */
    public void forgetStack(int stack, long below) {
        if (reductions.clearsStacks()) {
            stacks[stack].remove(0, below);
        }
    }

    /** Puts a stack back as it was before it was first written, below an address. */
    public void resetStack(int stack, long below) {
        stacks[stack].remove(0, below);

        if (reductions.sharesAnyStack()) {
            work.addWords(shared.remove(AddressSpace.stackBottom(stack), below));
            inputs.giveUp();
        }
    }

    /** How many words must be saved when a thread with this stack has moved. */
    public int wordsInUse(int stack) {
        return shared.count() + stacks[stack].count();
    }

    /**
     * One of a harness's {@link Books}, or of a bare machine's device registers. They lie in the first page, which no
     * guest can reach.
     */
    public long book(int slot) {
        return readShared(bookAt(slot));
    }

    public void setBook(int slot, long value) {
        writeShared(bookAt(slot), value);
    }

    /** These three are for words that no guest can reach. */
    long readShared(long word) {
        long value = sharedWord(word);
        inputs.note(word, value);
        return value;
    }

    void writeShared(long word, long value) {
        if (readShared(word) != value) {
            putShared(shared.find(word), word, value);
        }
    }

    void resetShadows(long from, long to) {
        inputs.giveUp();
        work.addWords(shared.removeShadows(from, to));
        int found = Arrays.binarySearch(rebased, from);
        for (int i = found < 0 ? ~found : found; i < rebased.length && rebased[i] < to; i++) {
            if (StateShadow.isShadow(rebased[i])) {
                writeShared(rebased[i], atLaunch(rebased[i]));
            }
        }
    }

    private static long bookAt(int slot) {
        return (slot + 1L) * Long.BYTES;
    }

    /** Starts the search again, with the shared words as they are now as those that a state need not hold. */
    public Reductions.Withdrawn rebase() {
        LongLongHashMap words = new LongLongHashMap();
        for (int index = 0; index < shared.count(); index++) {
            if (!StateShadow.isOfVariable(shared.wordAt(index))) {
                words.put(shared.wordAt(index), shared.valueAt(index));
            }
        }
        return reductions.rebase(words);
    }

    /** How many shared words differ from how they started. */
    public int sharedWords() {
        return shared.count();
    }

    /** The words outside the stacks that differ from how they started. */
    public Map<Long, Long> variables() {
        Map<Long, Long> words = new HashMap<>();
        for (int index = 0; index < shared.count() && shared.wordAt(index) < AddressSpace.HEAP_LIMIT; index++) {
            if (!StateShadow.isShadow(shared.wordAt(index))) {
                words.put(shared.wordAt(index), shared.valueAt(index));
            }
        }
        return words;
    }

    long sharedWord(long word) {
        int found = shared.find(word);
        return found < 0 ? initial(word) : shared.valueAt(found);
    }

    /** Encodes the shared words as they would be after some writes: addresses in order, each with its new value. */
    void encodeWith(long[] writes, Sequence out) {
        int next = 0;
        for (int i = 0; i < writes.length; i += 2) {
            int found = shared.find(writes[i]);
            shared.encode(next, found < 0 ? ~found : found, out);
            next = found < 0 ? ~found : found + 1;
            if (writes[i + 1] != initial(writes[i])) {
                WordTable.encode(writes[i], writes[i + 1], WHOLE, out);
            }
        }
        shared.encode(next, shared.count(), out);
    }

    private long readPart(long address, int size) {
        long word = wordOf(address);
        WordTable words = homeOf(word);
        int found = words.find(word);
        boolean isJunk = words != shared && (found < 0 || (bytesOf(address, size) & ~words.writtenAt(found)) != 0);
        if (isJunk && reductions.clearsStacks() && !toleratesJunk) {
            throw reductions.keepStacks();
        }
        long value = found < 0 ? initial(word) : words.valueAt(found);
        if (words == shared) {
            inputs.note(word, value);
        }
        reductions.dead.checkAccess(word, value, bytesOf(address, size), false);
        if (user == NOBODY && reductions.dead.isOn()) {
            reductions.dead.requireBoth(value & Pages.mask(size) << (offsetOf(address) * Byte.SIZE));
        }
        return (value >>> (offsetOf(address) * Byte.SIZE)) & Pages.mask(size);
    }

    private void writePart(long address, int size, long value) {
        long word = wordOf(address);
        WordTable words = homeOf(word);
        int found = words.find(word);
        int shift = offsetOf(address) * Byte.SIZE;
        long old = found < 0 ? initial(word) : words.valueAt(found);
        reductions.dead.checkAccess(word, old, bytesOf(address, size), true);
        long changed = (old & ~(Pages.mask(size) << shift)) | (value & Pages.mask(size)) << shift;
        if (words != shared) {
            work.addWords(
                    words.put(found, word, changed, bytesOf(address, size) | (found < 0 ? 0 : words.writtenAt(found))));
        } else {
            inputs.note(word, old);
            if (changed != old) {
                putShared(found, word, changed);
            }
        }
    }

    private void putShared(int found, long word, long value) {
        changes += StateShadow.isShadow(word) ? 0 : 1;
        work.addWords(
                value == initial(word)
                        ? shared.removeAt(found, found < 0 ? 0 : 1)
                        : shared.put(found, word, value, WHOLE));
    }

    public long initial(long word) {
        return reductions.baseline().isEmpty()
                ? atLaunch(word)
                : reductions.baseline().getOrDefault(word, atLaunch(word));
    }

    private long atLaunch(long word) {
        if (StateShadow.isShadow(word)) {
            return StateShadow.atLaunch(word);
        }
        if (reductions.dead.isDeadAtLaunch(word)) {
            return DeadValues.WORD;
        }
        return word >= AddressSpace.HEAP_LIMIT ? unwrittenStack : image.word(word);
    }

    WordTable homeOf(long word) {
        if (!reductions.isPrivate(word)) {
            return shared;
        }
        int stack = AddressSpace.stackAt(word);
        if (stack != user && user != LOADER) {
            throw reductions.share(word);
        }
        return stacks[stack];
    }

    private static long wordOf(long address) {
        return address & -Long.BYTES;
    }

    private static int offsetOf(long address) {
        return (int) address & (Long.BYTES - 1);
    }

    private static int bytesOf(long address, int size) {
        return ((1 << size) - 1) << offsetOf(address);
    }
}
