package lockstep.check.state;

import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.memory.Image;
import lockstep.memory.Pages;
import org.jspecify.annotations.Nullable;

/** A world's memory: the words that differ from the program's image. Private stack words are kept with their thread. */
public final class StateMemory implements GuestMemory {
    public final WordTable shared = new WordTable();

    /** Its id in a {@link StateCodec}, or -1 if it has changed since it had one. */
    int encoded = -1;

    /** The thread that is making accesses; null while a report reads. */
    @Nullable
    public GuestThread user;

    /** While the kernel makes a thread, its stack. */
    @Nullable
    public WordTable newStack;

    /** Whether the access being made is known not to care about bytes that were never written. */
    public boolean toleratesJunk;

    AddressSpace space;

    private final Image image;
    private final Layout layout;
    private final Reductions reductions;

    StateMemory(Program program, Reductions reductions) {
        this.image = new Image(program.data());
        this.layout = program.layout();
        this.space = AddressSpace.of(program);
        this.reductions = reductions;
    }

    public void check(long address, int size, boolean write) {
        space.check(address, write);
        space.check(address + size - 1, write);
    }

    /** Whether no other thread can have a say in an access. */
    public boolean isPrivate(long address, int size) {
        boolean isConstant = address >= Layout.CODE_START && address + size <= layout.constantsEnd();
        return isConstant
                || (reductions.isPrivate(wordOf(address)) && reductions.isPrivate(wordOf(address + size - 1)));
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

    private long readPart(long address, int size) {
        long word = wordOf(address);
        WordTable words = homeOf(word);
        int found = words.find(word);
        boolean isJunk = words != shared && (found < 0 || (bytesOf(address, size) & ~words.writtenAt(found)) != 0);
        if (isJunk && reductions.clearsStacks() && !toleratesJunk) {
            throw reductions.keepStacks();
        }
        return ((found < 0 ? image.word(word) : words.valueAt(found)) >>> (offsetOf(address) * Byte.SIZE))
                & Pages.mask(size);
    }

    private void writePart(long address, int size, long value) {
        long word = wordOf(address);
        WordTable words = homeOf(word);
        int found = words.find(word);
        int shift = offsetOf(address) * Byte.SIZE;
        long old = found < 0 ? image.word(word) : words.valueAt(found);
        long changed = (old & ~(Pages.mask(size) << shift)) | (value & Pages.mask(size)) << shift;
        if (words != shared) {
            words.put(found, word, changed, bytesOf(address, size) | (found < 0 ? 0 : words.writtenAt(found)));
        } else if (changed != old) {
            encoded = -1;
            if (changed == image.word(word)) {
                words.remove(found, found + 1);
            } else {
                words.put(found, word, changed, 1);
            }
        }
    }

    private WordTable homeOf(long word) {
        if (!reductions.isPrivate(word)) {
            return shared;
        }
        if (user != null && user.owns(word)) {
            return user.stack;
        }
        if (newStack != null) {
            return newStack;
        }
        throw reductions.share(word);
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
