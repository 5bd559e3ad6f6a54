package lockstep.memory;

import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.isa.ostep.Cells;
import lockstep.link.Layout;
import lockstep.link.Program;

/**
 * Which addresses exist. From the bottom: the program, the area of {@code brk}, the heap, and then the mappings
 * and the stacks, which are both handed out from the top down. Each stack has a guard below it.
 *
 * @param breakEnd the end of the area of {@code brk}
 * @param stackCount how many stacks have ever been in use at once
 */
public record AddressSpace(Program program, long breakEnd, long heapEnd, int stackCount, Protections protections) {
    /** All addresses are below 2 GiB, so that they fit in 32 bits with or without a sign. */
    public static final long END = 1L << 31;

    public static final long HEAP_LIMIT = 1L << 30;
    public static final int MAX_STACKS = 3500;

    /** Where a bare machine has its timers, and its console. */
    public static final long CLINT = 0x0200_0000;

    public static final long UART = 0x1000_0000;

    private static final long MEBIBYTE = 1 << 20;
    private static final long GAP = 16 * MEBIBYTE;
    private static final long BREAK_BYTES = 128 * MEBIBYTE;
    private static final long STACKS_TOP = END - MEBIBYTE;

    // The first stacks are as large as Linux's. Later ones are small, so that there can be thousands.
    private static final int LARGE_STACKS = 48;
    private static final long LARGE_STACK = 8 * MEBIBYTE;
    private static final long LARGE_SLOT = LARGE_STACK + MEBIBYTE;
    private static final long SMALL_STACK = 128 << 10;
    private static final long SMALL_SLOT = SMALL_STACK + (32 << 10);
    private static final long SMALL_STACKS_TOP = STACKS_TOP - LARGE_STACKS * LARGE_SLOT;

    /** The address space of a program that has not started. */
    public static AddressSpace of(Program program) {
        long breakStart = program.layout().dataEnd() + GAP;
        return new AddressSpace(program, breakStart, breakStart + BREAK_BYTES + GAP, 0, Protections.NONE);
    }

    public static long stackTop(int stack) {
        return stack < LARGE_STACKS
                ? STACKS_TOP - stack * LARGE_SLOT
                : SMALL_STACKS_TOP - (stack - LARGE_STACKS) * SMALL_SLOT;
    }

    public static long stackBottom(int stack) {
        return stackTop(stack) - (stack < LARGE_STACKS ? LARGE_STACK : SMALL_STACK);
    }

    public static long stackBytes(int stack) {
        return stackTop(stack) - stackBottom(stack);
    }

    /** The number of the stack that an address above the heap is in, or is in the guard of. */
    public static int stackAt(long address) {
        long below = SMALL_STACKS_TOP - 1 - address;
        return (int) (below < 0 ? (STACKS_TOP - 1 - address) / LARGE_SLOT : LARGE_STACKS + below / SMALL_SLOT);
    }

    public long breakStart() {
        return program.layout().dataEnd() + GAP;
    }

    public long breakLimit() {
        return breakStart() + BREAK_BYTES;
    }

    public long heapStart() {
        return breakLimit() + GAP;
    }

    public AddressSpace withProgram(Program grown) {
        return new AddressSpace(grown, breakEnd, heapEnd, stackCount, protections);
    }

    public AddressSpace withBreakEnd(long end) {
        return new AddressSpace(program, end, heapEnd, stackCount, protections);
    }

    public AddressSpace withHeapEnd(long end) {
        return new AddressSpace(program, breakEnd, end, stackCount, protections);
    }

    public AddressSpace withStackCount(int count) {
        return new AddressSpace(program, breakEnd, heapEnd, count, protections);
    }

    public AddressSpace with(Protections changed) {
        return new AddressSpace(program, breakEnd, heapEnd, stackCount, changed);
    }

    /**
     * Checks one byte. All bytes of a page are alike.
     *
     * @throws Fault if the access is not allowed
     */
    public void check(long address, boolean write) {
        switch (protections.at(address)) {
            case USUAL -> checkUsual(address, write);
            case UNMAPPED -> throw fault(address, write, "its page has been unmapped");
            case NOTHING -> throw fault(address, write, "its page is PROT_NONE");
            case GUARD ->
                throw new Fault(
                        Fault.Kind.STACK_OVERFLOW,
                        cannot(address, write)
                                + "stack overflow: it is in the guard below a stack"
                                + " whose size was set by pthread_attr_setstacksize");
            case READ -> {
                if (write) {
                    throw fault(address, true, "its page is read-only, without PROT_WRITE");
                }
            }
            case READ_AND_WRITE -> {}
        }
    }

    /** Why an access to a byte is not allowed, if it is not. */
    public Optional<Fault> refusal(long address, boolean write) {
        try {
            check(address, write);
            return Optional.empty();
        } catch (Fault fault) {
            return Optional.of(fault);
        }
    }

    private void checkUsual(long address, boolean write) {
        Layout layout = program.layout();
        if ((address >= layout.dataStart() && address < layout.dataEnd())
                || (layout.hasCells() && address >= Cells.START && address < Cells.END)) {
            return;
        }
        if (address >= Layout.CODE_START && address < layout.constantsEnd()) {
            if (write) {
                String section = address < layout.constantsStart() ? ".text" : ".rodata";
                throw fault(address, true, "it is in " + section + ", which is read-only; variables belong in .data");
            }
        } else if (address >= HEAP_LIMIT && address < STACKS_TOP) {
            checkStack(address, write);
        } else if (!(address >= heapStart() && address < heapEnd)
                && !(address >= breakStart() && address < Layout.alignUp(breakEnd, Layout.PAGE_BYTES))) {
            boolean nearNull = address >= 0 && address < Layout.PAGE_BYTES;
            String nullAdvice = program.spelling().isRiscV() ? "" : ", or a constant without its $";
            boolean isDevice =
                    address >> Short.SIZE == CLINT >> Short.SIZE || address >> Byte.SIZE == UART >> Byte.SIZE;
            String deviceAdvice = isDevice ? "; there are devices only with --bare" : "";
            throw fault(
                    address,
                    write,
                    nearNull ? "that is a null pointer" + nullAdvice : "there is no memory there" + deviceAdvice);
        }
    }

    private void checkStack(long address, boolean write) {
        int stack = stackAt(address);
        if (stack > stackCount) {
            throw fault(address, write, "there is no memory there");
        }
        if (stack == stackCount || address < stackTop(stack) - usableBytes(stack)) {
            long kibibytes = usableBytes(Math.min(stack, stackCount - 1)) >> 10;
            throw new Fault(
                    Fault.Kind.STACK_OVERFLOW,
                    cannot(address, write) + "stack overflow: it is in the guard below a stack of " + kibibytes
                            + " KiB");
        }
    }

    private long usableBytes(int stack) {
        return Math.min(stackBytes(stack), program.code().stackBytes());
    }

    private Fault fault(long address, boolean write, String reason) {
        return new Fault(Fault.Kind.MEMORY, cannot(address, write) + reason);
    }

    private String cannot(long address, boolean write) {
        return "cannot " + (write ? "write " : "read ") + program.symbols().describe(address) + ": ";
    }
}
