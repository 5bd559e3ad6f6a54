package lockstep.kernel;

import com.carrotsearch.hppc.LongArrayList;
import lockstep.bytecode.Fault;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.source.Plurals;

/** The services that hand out memory. The address space grows with them, and never shrinks. */
final class MemoryServices {
    private static final long HEAP_STEP = 128 << 10;
    private static final int MAP_ANONYMOUS = 0x20;

    private Heap heap;

    /** Whether a copy of this has the same heap, so that neither may change it. */
    private boolean sharesHeap;

    private final boolean quarantines;
    private AddressSpace space;
    private long currentBreak;

    MemoryServices(Program program, boolean quarantines) {
        this.quarantines = quarantines;
        this.space = AddressSpace.of(program);
        this.heap = new Heap(space.heapStart(), AddressSpace.HEAP_LIMIT);
        this.currentBreak = space.breakStart();
    }

    MemoryServices(MemoryServices original, Program program) {
        this.space = original.space.withProgram(program);
        this.heap = original.heap;
        this.sharesHeap = true;
        original.sharesHeap = true;
        this.quarantines = original.quarantines;
        this.currentBreak = original.currentBreak;
    }

    /** Adds numbers for all but the heap. */
    void describe(LongArrayList out) {
        out.add(space.breakEnd(), space.heapEnd(), space.stackCount(), currentBreak);
    }

    AddressSpace addressSpace() {
        return space;
    }

    Heap heap() {
        return heap;
    }

    Program program() {
        return space.program();
    }

    void mapStack(int stack, GuestMemory memory) {
        remap(space.withStackCount(Math.max(space.stackCount(), stack + 1)), memory);
    }

    /** Moves the break if the address is a possible one, and returns where it is. */
    long setBreak(long address, GuestMemory memory) {
        if (address >= space.breakStart() && address <= space.breakLimit()) {
            currentBreak = address;
            remap(space.withBreakEnd(Math.max(space.breakEnd(), address)), memory);
        }
        return currentBreak;
    }

    /** Moves the break up by whole words, and returns where it was. */
    long extendBreak(long bytes, GuestMemory memory) {
        long old = currentBreak;
        long wanted = old + Layout.alignUp(bytes, Integer.BYTES);
        if (bytes < 0 || setBreak(wanted, memory) != wanted) {
            throw new Fault(
                    Fault.Kind.MEMORY,
                    "sbrk cannot give " + Plurals.count(bytes, "byte") + "; there is room for "
                            + (space.breakLimit() - old));
        }
        return old;
    }

    long allocate(long size, long alignment, Heap.Kind kind, GuestMemory memory) {
        long block = ownHeap().allocate(size, alignment, kind);
        long end = block == 0 ? 0 : block + blockAt(block).capacity();
        if (end > space.heapEnd()) {
            remap(space.withHeapEnd(Layout.alignUp(end, HEAP_STEP)), memory);
        }
        return block;
    }

    long release(long start) {
        if (start != 0) {
            Heap.Block block = blockAt(start);
            if (quarantines) {
                ownHeap().quarantine(block);
            } else {
                ownHeap().release(block);
            }
        }
        return 0;
    }

    /** Returns how many bytes a block can hold, of which the program may use as many as it wants. */
    long resize(long start, long wanted) {
        Heap.Block block = blockAt(start);
        ownHeap().resize(block, wanted);
        return block.capacity();
    }

    /** Only anonymous memory: a guest has no files. */
    long map(Request request) {
        long length = request.argument(1);
        if ((request.intArgument(3) & MAP_ANONYMOUS) == 0 || length <= 0) {
            return length <= 0 ? Errno.INVALID : Errno.BAD_DESCRIPTOR;
        }
        long size = Layout.alignUp(length, Layout.PAGE_BYTES);
        long untouched = space.heapEnd();
        long block = allocate(size, Layout.PAGE_BYTES, Heap.Kind.MAPPED, request.memory);
        if (block == 0) {
            return Errno.NO_MEMORY;
        }
        for (long address = block; address < Math.min(block + size, untouched); address += Long.BYTES) {
            request.memory.write(address, Long.BYTES, 0);
        }
        return block;
    }

    long unmap(long block) {
        return heap.blockAt(block).isPresent() ? release(block) : Errno.INVALID;
    }

    private Heap ownHeap() {
        heap = sharesHeap ? new Heap(heap) : heap;
        sharesHeap = false;
        return heap;
    }

    private Heap.Block blockAt(long start) {
        return heap.blockAt(start)
                .orElseThrow(() -> new Fault(
                        Fault.Kind.ASSERTION,
                        program().symbols().describe(start)
                                + " is not a block from malloc, or it has been freed already"));
    }

    private void remap(AddressSpace changed, GuestMemory memory) {
        space = changed;
        memory.remap(changed);
    }
}
