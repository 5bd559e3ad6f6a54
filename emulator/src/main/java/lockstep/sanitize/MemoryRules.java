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
import lockstep.object.Verb;
import lockstep.shadow.LibraryCall;
import lockstep.shadow.ShadowMemory;

/** Says which memory a thread may use, and keeps track of which of its bits are undefined. */
final class MemoryRules {
    /**
     * The shadow of the first byte of a primitive that has been destroyed. That makes no bit undefined, and any store
     * to the byte ends it.
     */
    private static final long DESTROYED = 0x5a;

    private static final long BYTE = 0xff;

    private final Code code;
    private final long heapStart;
    private final SanitizerOptions options;
    private final Environment environment;
    private final ShadowMemory shadow;
    private final Findings findings;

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

    /** There is no memory just before the first block, but to go there is the same mistake as before any other. */
    void checkBeforeHeap(long address, int size, boolean isWrite) {
        if (address < heapStart && address >= heapStart - Layout.PAGE_BYTES && options.memory()) {
            throw findings.outsideBlock(isWrite ? "writes" : "reads", address, size);
        }
    }

    /** The undefined bits that a thread reads. */
    long load(Context context, long address, int size) {
        long undefined = get(address, size);
        if (undefined == 0) {
            return 0;
        }
        LibraryCall call = context.locks.call();
        if ((undefined & BYTE) == DESTROYED && call != null && (address == call.object() || address == call.mutex())) {
            throw findings.destroyed(address);
        }
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            undefined &= (undefined >>> shift & BYTE) == DESTROYED ? ~(BYTE << shift) : -1;
        }
        return options.uninitialised() ? undefined : 0;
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
            environment.peek(object, 1);
        } catch (Fault neverTouched) {
            return;
        }
        store(object, 1, DESTROYED);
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
        if (call != null && (call.verb() == Verb.JOIN || call.verb() == Verb.DETACH) && wordOf(at) == call.object()) {
            if (!isRecord && options.misuse()) {
                throw findings.notJoinable(call);
            }
        } else if (options.memory() && (!isInBlock || (isRecord && !keepsRecords(context)))) {
            throw findings.outsideBlock(deed, address, size);
        }
    }

    private long getPart(long address, int size) {
        long word = wordOf(address);
        return isShadowed(word) ? (shadow.get(word) >>> (offsetOf(address) * Byte.SIZE)) & Pages.mask(size) : 0;
    }

    private void storePart(long address, int size, long undefined) {
        if (isShadowed(wordOf(address))) {
            setPart(address, size, undefined);
        }
    }

    private void setPart(long address, int size, long undefined) {
        int shift = offsetOf(address) * Byte.SIZE;
        long old = shadow.get(wordOf(address));
        long changed = (old & ~(Pages.mask(size) << shift)) | (undefined & Pages.mask(size)) << shift;
        if (changed != old) {
            shadow.set(wordOf(address), changed);
        }
    }

    /** Mapped memory starts as zeros. What may not be used at all is no worse for never having been written. */
    private boolean isShadowed(long word) {
        if (!options.uninitialised() && !options.misuse()) {
            return false;
        }
        if (word < heapStart) {
            return true;
        }
        if (word >= AddressSpace.HEAP_LIMIT) {
            return options.memory() || isInOwnStack(word) || environment.ask(Query.STACK_WORD, word) != 0;
        }
        long answer = environment.ask(Query.HEAP_WORD, word);
        return answer != 0 && Query.kindIn(answer) == Heap.Kind.ORDINARY;
    }

    private static long wordOf(long address) {
        return address & -Long.BYTES;
    }

    private static int offsetOf(long address) {
        return (int) address & (Long.BYTES - 1);
    }
}
