package lockstep.kernel;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Map;
import java.util.TreeMap;
import lockstep.bytecode.Fault;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.memory.Protections;
import lockstep.memory.Protections.Access;
import lockstep.source.Plurals;

/** The services that hand out memory. The heap grows up towards the mappings, which grow down, as on Linux. */
final class MemoryServices {
    private static final long HEAP_STEP = 128 << 10;

    private static final int PROT_READ = 1;
    private static final int PROT_WRITE = 2;
    private static final int PROT_EXEC = 4;

    private static final int MAP_TYPE = 0xf;
    private static final int MAP_SHARED = 1;
    private static final int MAP_PRIVATE = 2;
    private static final int MAP_FIXED = 0x10;
    private static final int MAP_ANONYMOUS = 0x20;
    private static final int MAP_FIXED_NOREPLACE = 0x10_0000;

    /** Where the addresses of a process end on Linux. A range beyond that is invalid, and not merely vacant. */
    private static final long LINUX_END = 1L << 47;

    private static final long STACK_GUARD = 1 << 20;

    /** For a stack whose latest thread asked for a size: the guard within it, or the mapping that took its place. */
    private Map<Integer, Pages> sizedStacks = Map.of();

    private record Pages(long from, long to) {}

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
        this.sizedStacks = original.sizedStacks;
        this.heap = original.heap;
        this.sharesHeap = true;
        original.sharesHeap = true;
        this.quarantines = original.quarantines;
        this.currentBreak = original.currentBreak;
    }

    /** Adds numbers for all but the heap. */
    void describe(LongArrayList out) {
        out.add(space.breakEnd(), space.heapEnd(), space.stackCount(), currentBreak, sizedStacks.size());
        sizedStacks.forEach((stack, pages) -> out.add(stack, pages.from(), pages.to()));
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

    boolean hasRoomForStack(long bytes) {
        return bytes == 0 || (bytes > 0 && bytes < AddressSpace.HEAP_LIMIT && placeNear(0, mappingFor(bytes)) > 0);
    }

    /**
     * Leaves a new thread so many bytes below its stack pointer, or all that there are if that is 0, and returns the
     * pointer. If its stack has too few, it gets a mapping instead.
     */
    long sizeStack(int stack, long pointer, long bytes, Host host) {
        restoreStack(stack, host);
        if (bytes == 0 || bytes >= program().code().stackBytes()) {
            return pointer;
        }
        boolean fits = bytes <= AddressSpace.stackBytes(stack);
        long from = fits ? AddressSpace.stackBottom(stack) : placeNear(0, mappingFor(bytes));
        long endOfGuard = fits ? (pointer - bytes) & -Layout.PAGE_BYTES : from + STACK_GUARD;
        long to = fits ? endOfGuard : from + mappingFor(bytes);
        if (from < to) {
            host.shootDown(from, to);
            remap(
                    space.with(space.protections()
                            .with(from, to, Access.READ_AND_WRITE)
                            .with(from, endOfGuard, Access.GUARD)),
                    host.memory());
            sizedStacks = new TreeMap<>(sizedStacks);
            sizedStacks.put(stack, new Pages(from, to));
        }
        if (!fits) {
            ownHeap().map(endOfGuard, to);
        }
        return fits ? pointer : to;
    }

    /** Undoes what was done for the stack's last thread. */
    private void restoreStack(int stack, Host host) {
        Pages pages = sizedStacks.get(stack);
        if (pages == null) {
            return;
        }
        sizedStacks = new TreeMap<>(sizedStacks);
        sizedStacks.remove(stack);
        if (pages.from() < AddressSpace.HEAP_LIMIT) {
            clear(host, pages.from(), pages.to(), space.protections().unmapping(pages.from(), pages.to()));
        } else {
            remap(space.with(space.protections().with(pages.from(), pages.to(), Access.USUAL)), host.memory());
        }
    }

    private static long mappingFor(long stackBytes) {
        return STACK_GUARD + Layout.alignUp(stackBytes, Layout.PAGE_BYTES) + Layout.PAGE_BYTES;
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
        if (end <= space.heapEnd()) {
            return block;
        }
        long grown = Layout.alignUp(end, HEAP_STEP);
        if (!space.protections().isVacant(space.heapEnd(), grown, true)) {
            heap.release(blockAt(block));
            return 0;
        }
        remap(space.withHeapEnd(grown).with(space.protections().with(space.heapEnd(), grown, Access.USUAL)), memory);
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

    /** Only anonymous memory: a guest has no files. The errors come in Linux's order. */
    long map(Request request) {
        long length = request.argument(1);
        int flags = request.intArgument(3);
        if (!isPage(request.argument(5))) {
            return Errno.INVALID;
        }
        if ((flags & MAP_ANONYMOUS) == 0) {
            return Streams.isStandard(request.intArgument(4)) ? Errno.NO_SUCH_DEVICE : Errno.BAD_DESCRIPTOR;
        }
        if (length == 0 || ((flags & MAP_TYPE) != MAP_SHARED && (flags & MAP_TYPE) != MAP_PRIVATE)) {
            return Errno.INVALID;
        }
        if (length < 0 || length > AddressSpace.HEAP_LIMIT) {
            return Errno.NO_MEMORY;
        }
        long bytes = Layout.alignUp(length, Layout.PAGE_BYTES);
        long start = (flags & (MAP_FIXED | MAP_FIXED_NOREPLACE)) == 0
                ? placeNear(request.argument(0) & -Layout.PAGE_BYTES, bytes)
                : placeAt(request, bytes, (flags & MAP_FIXED_NOREPLACE) == 0);
        if (start > 0) {
            Access access = accessOf(request.intArgument(2));
            clear(request.host, start, start + bytes, space.protections().with(start, start + bytes, access));
            heap.map(start, start + bytes);
        }
        return start;
    }

    /** What is in the range but not from mmap stays. */
    long unmap(Request request) {
        long start = request.argument(0);
        long length = request.argument(1);
        if (!isPage(start) || start < 0 || length <= 0 || length > LINUX_END - start) {
            return Errno.INVALID;
        }
        long from = Math.max(start, space.heapEnd());
        long to = Math.min(start + Layout.alignUp(length, Layout.PAGE_BYTES), AddressSpace.HEAP_LIMIT);
        if (!isForMappings(start, 1) && space.refusal(start, false).isEmpty()) {
            request.host.warn("this munmap is of memory that is not from mmap, which stays");
        }
        if (from < to) {
            clear(request.host, from, to, space.protections().unmapping(from, to));
        }
        return 0;
    }

    long protect(Request request) {
        long start = request.argument(0);
        long length = request.argument(1);
        int protection = request.intArgument(2);
        if (!isPage(start) || (length != 0 && (protection & ~(PROT_READ | PROT_WRITE | PROT_EXEC)) != 0)) {
            return Errno.INVALID;
        }
        if (length == 0) {
            return 0;
        }
        if (start < 0 || length < 0 || length > AddressSpace.END - start) {
            return Errno.NO_MEMORY;
        }
        long end = start + Layout.alignUp(length, Layout.PAGE_BYTES);
        for (long page = start; page < end; page += Layout.PAGE_BYTES) {
            long error = errorInProtecting(request, page);
            if (error != 0) {
                return error;
            }
        }
        request.host.shootDown(start, end);
        remap(space.with(space.protections().with(start, end, accessOf(protection))), request.memory);
        return 0;
    }

    /** A search takes constants, and each stack, to be no concern of other threads. So those keep their protection. */
    private long errorInProtecting(Request request, long page) {
        if (!space.protections().at(page).isMapped()
                && space.refusal(page, false).isPresent()) {
            return Errno.NO_MEMORY;
        }
        boolean isOthersStack = page >= AddressSpace.HEAP_LIMIT
                && AddressSpace.stackAt(page) != AddressSpace.stackAt(request.threadBlock());
        boolean isConstant =
                page >= Layout.CODE_START && page < program().layout().constantsEnd();
        if (isOthersStack || isConstant || (request.isConfined() && !isForMappings(page, 1))) {
            request.host.warn("mprotect cannot change code, constants or another thread's stack; it fails with EACCES");
            return Errno.DENIED;
        }
        return 0;
    }

    /** Where a mapping goes that has a hint at most; or an error. */
    private long placeNear(long hint, long bytes) {
        return isForMappings(hint, bytes) && space.protections().isVacant(hint, hint + bytes, true)
                ? hint
                : space.protections()
                        .highestVacancy(space.heapEnd(), AddressSpace.HEAP_LIMIT, bytes, !quarantines)
                        .orElse(Errno.NO_MEMORY);
    }

    /** The same for one that must be at its address. */
    private long placeAt(Request request, long bytes, boolean replaces) {
        long start = request.argument(0);
        if (!isPage(start)) {
            return Errno.INVALID;
        }
        if (!isForMappings(start, bytes)) {
            request.host.warn("a fixed mapping must lie from 0x" + Long.toHexString(space.heapEnd()) + " up to 0x"
                    + Long.toHexString(AddressSpace.HEAP_LIMIT) + "; this one fails with ENOMEM");
            return Errno.NO_MEMORY;
        }
        return replaces || space.protections().isVacant(start, start + bytes, true) ? start : Errno.EXISTS;
    }

    /** Ends the mappings in a range, and all that they hold. */
    private void clear(Host host, long from, long to, Protections after) {
        host.shootDown(from, to);
        host.discard(from, to);
        ownHeap().unmap(from, to);
        remap(space.with(after), host.memory());
    }

    private boolean isForMappings(long start, long bytes) {
        return start >= space.heapEnd() && start <= AddressSpace.HEAP_LIMIT - bytes;
    }

    private static boolean isPage(long address) {
        return address % Layout.PAGE_BYTES == 0;
    }

    /** As on x86, a page that can be used at all can be read. Only the program's own code ever runs. */
    private static Access accessOf(int protection) {
        if ((protection & PROT_WRITE) != 0) {
            return Access.READ_AND_WRITE;
        }
        return (protection & (PROT_READ | PROT_EXEC)) != 0 ? Access.READ : Access.NOTHING;
    }

    private Heap ownHeap() {
        heap = sharesHeap ? new Heap(heap) : heap;
        sharesHeap = false;
        return heap;
    }

    private Heap.Block blockAt(long start) {
        return heap.blockAt(start)
                .filter(block -> block.kind() != Heap.Kind.MAPPED)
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
