package lockstep.sanitize;

import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.kernel.Heap;
import lockstep.link.Code;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.memory.Pages;
import lockstep.object.Role;
import lockstep.shadow.LibraryCall;
import lockstep.shadow.ShadowMemory;

/** Says which memory a thread may use, and keeps track of which of its bits are undefined. */
final class MemoryRules {
    /**
     * The shadow of the first 32 bits of a primitive that has been destroyed, which no fields of bits would have. It
     * makes nothing undefined, and a store there ends it.
     */
    private static final long DESTROYED = 0x5a69_96a5L;

    private final Code code;
    private final long heapStart;
    private final SanitizerOptions options;
    private final Environment environment;
    private final ShadowMemory shadow;
    private final Findings findings;

    /** How a word starts. */
    private enum Start {
        /** As {@link ShadowMemory} has it. */
        USUAL(0),
        /**
         * It is in the heap, but has a value, as mapped memory does. Its shadow is kept inverted, and so takes no room.
         */
        WRITTEN(-1),
        /** It may not be used at all, and is no worse for never having been written. */
        UNSHADOWED(0);

        private final long inversion;

        Start(long inversion) {
            this.inversion = inversion;
        }
    }

    MemoryRules(Program program, SanitizerOptions options, Environment environment, Findings findings) {
        this.code = program.code();
        this.heapStart = AddressSpace.of(program).heapStart();
        this.options = options;
        this.environment = environment;
        this.shadow = environment.shadow();
        this.findings = findings;
    }

    boolean isInHeap(long address) {
        return address >= heapStart && address < AddressSpace.HEAP_LIMIT;
    }

    boolean isInOwnStack(long address) {
        return address >= AddressSpace.stackBottom(environment.stack())
                && address < AddressSpace.stackTop(environment.stack());
    }

    /** Whether it is in the heap or a stack, and so can come and go. */
    boolean isTransient(long address) {
        return address >= heapStart;
    }

    /**
     * Requires that an address which exists may be used. Compilers read a whole aligned word where they want only its
     * first bytes, so that is allowed; the rest is undefined.
     */
    void check(Context context, long address, int size, boolean isWrite) {
        if (address < heapStart || isInOwnStack(address)) {
            return;
        }
        checkByte(context, address, address, size, isWrite);
        if (size > 1 && (isWrite || address % size != 0)) {
            checkByte(context, address + size - 1, address, size, isWrite);
        }
    }

    /** Requires that the memory of a store which has waited in a buffer is still there. */
    void checkLate(long address, int size) {
        if (!options.memory() || address < heapStart || isInOwnStack(address)) {
            return;
        }
        String deed = "has a store in its buffer that only now writes";
        boolean isInHeap = isInHeap(address);
        if (environment.ask(isInHeap ? Query.HEAP_WORD : Query.STACK_WORD, wordOf(address)) == 0) {
            throw isInHeap ? findings.outsideBlock(deed, address, size) : findings.outsideFrame(deed, address, size);
        }
    }

    /** There is no memory just before the first block, but to go there is the same mistake as before any other. */
    void checkBeforeHeap(long address, int size, boolean isWrite) {
        if (address < heapStart && address >= heapStart - Layout.PAGE_BYTES && options.memory()) {
            throw findings.outsideBlock(isWrite ? "writes" : "reads", address, size);
        }
    }

    /** The undefined bits that a thread reads. */
    long load(Context context, long address, int size) {
        long undefined = get(address, size);
        undefined &= undefined == 0 || isInOwnStack(address) ? -1 : ~environment.beingDefined(address, size);
        if (undefined == 0) {
            return 0;
        }
        LibraryCall call = context.locks.call();
        for (long part = address & -Integer.BYTES; part < address + size; part += Integer.BYTES) {
            if (get(part, Integer.BYTES) == DESTROYED) {
                if (call != null && (part == call.object() || part == call.mutex())) {
                    throw findings.destroyed(part);
                }
                long distance = (part - address) * Byte.SIZE;
                undefined &= ~(distance < 0
                        ? Pages.mask(Integer.BYTES) >>> -distance
                        : Pages.mask(Integer.BYTES) << distance);
            }
        }
        return options.uninitialised() ? undefined : 0;
    }

    /** The same as {@link #store} for an instruction's, which may have gone no further than a buffer. */
    void storeOrDefer(long address, int size, long undefined) {
        boolean defines = undefined == 0 && address >= heapStart && !isInOwnStack(address) && options.uninitialised();
        if (!defines || !environment.holdsBack(address, size) || get(address, size) != Pages.mask(size)) {
            store(address, size, undefined);
        } else {
            environment.deferDefining();
        }
    }

    void store(long address, int size, long undefined) {
        int inFirst = Math.min(size, Long.BYTES - offsetOf(address));
        storePart(address, inFirst, undefined);
        if (inFirst < size) {
            storePart(address + inFirst, size - inFirst, undefined >>> (inFirst * Byte.SIZE));
        }
    }

    long get(long address, int size) {
        int inFirst = Math.min(size, Long.BYTES - offsetOf(address));
        long low = getPart(address, inFirst);
        return inFirst == size ? low : low | getPart(address + inFirst, size - inFirst) << (inFirst * Byte.SIZE);
    }

    /** The kernel has written within one word of the stack of a thread that is yet to start. */
    void fillNewStack(long address, int size) {
        if (options.uninitialised() || options.misuse()) {
            setPart(address, size, 0);
        }
    }

    boolean keepsRecords(Context context) {
        return code.instructionOf(context.pc).has(Role.RECORDS);
    }

    void markDestroyed(long object) {
        try {
            environment.peek(object, Integer.BYTES);
        } catch (Fault neverTouched) {
            return;
        }
        store(object, Integer.BYTES, object % Integer.BYTES == 0 ? DESTROYED : 0);
        environment.revoked(object, object + Integer.BYTES);
    }

    private void checkByte(Context context, long at, long address, int size, boolean isWrite) {
        String deed = isWrite ? "writes" : "reads";
        if (at >= AddressSpace.HEAP_LIMIT) {
            if (options.memory() && environment.ask(Query.STACK_WORD, wordOf(at)) == 0) {
                throw findings.outsideFrame(deed, address, size);
            }
            return;
        }
        long answer = environment.ask(Query.HEAP_WORD, wordOf(at));
        boolean isInBlock = offsetOf(at) < Query.bytesIn(answer);
        boolean isRecord = isInBlock && Query.kindIn(answer) == Heap.Kind.RECORD;

        LibraryCall call = context.locks.call();
        if (call != null && call.verb().isOnThread() && wordOf(at) == call.object()) {
            if (!isRecord && options.misuse()) {
                throw findings.notJoinable(call);
            }
        } else if (options.memory() && (!isInBlock || (isRecord && !keepsRecords(context)))) {
            throw findings.outsideBlock(deed, address, size);
        }
    }

    private long getPart(long address, int size) {
        long word = wordOf(address);
        Start start = startOf(word);
        return start == Start.UNSHADOWED
                ? 0
                : ((shadow.get(word) ^ start.inversion) >>> (offsetOf(address) * Byte.SIZE)) & Pages.mask(size);
    }

    private void storePart(long address, int size, long undefined) {
        Start start = startOf(wordOf(address));
        if (start != Start.UNSHADOWED) {
            setPart(address, size, undefined ^ start.inversion);
        }
    }

    private void setPart(long address, int size, long bits) {
        int shift = offsetOf(address) * Byte.SIZE;
        long old = shadow.get(wordOf(address));
        long changed = (old & ~(Pages.mask(size) << shift)) | (bits & Pages.mask(size)) << shift;
        if (changed != old) {
            shadow.set(wordOf(address), changed);
        }
    }

    private Start startOf(long word) {
        if (!options.uninitialised() && !options.misuse()) {
            return Start.UNSHADOWED;
        }
        if (word < heapStart) {
            return Start.USUAL;
        }
        if (word >= AddressSpace.HEAP_LIMIT) {
            return options.memory() || isInOwnStack(word) || environment.ask(Query.STACK_WORD, word) != 0
                    ? Start.USUAL
                    : Start.UNSHADOWED;
        }
        long answer = environment.ask(Query.HEAP_WORD, word);
        return answer == 0
                ? Start.UNSHADOWED
                : Query.kindIn(answer) == Heap.Kind.ORDINARY ? Start.USUAL : Start.WRITTEN;
    }

    private static long wordOf(long address) {
        return address & -Long.BYTES;
    }

    private static int offsetOf(long address) {
        return (int) address & (Long.BYTES - 1);
    }
}
