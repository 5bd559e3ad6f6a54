package lockstep.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.isa.Cost;
import lockstep.object.Annotations;
import lockstep.object.Dialect;
import lockstep.object.Role;
import lockstep.object.Section;
import lockstep.object.Spelling;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A program's operations in one array, with the ways from an address to them and from them back to the source.
 *
 * <p>RISC-V code lies after all other code. Each of the two parts starts with the {@link Bridges} into it.
 */
public final class Code {
    /** What {@link #indexOf} gives for an address where no instruction starts. */
    public static final int NOWHERE = -1;

    /** How many addresses the linker must leave at the start of each part. */
    public static final int RESERVED_BYTES = 3 * Section.INSTRUCTION_BYTES;

    private static final int CALL_BRIDGE = Section.INSTRUCTION_BYTES;
    private static final int RETURN_BRIDGE = 2 * Section.INSTRUCTION_BYTES;

    private final List<Instruction> instructions;
    private final Op[] ops;
    private final Instruction[] owners;
    private final int[] indexByOffset;
    private final int watchedLoops;
    private final long riscVStart;
    private final int firstRiscVOp;
    private final int[] bridges;
    private final int exitHandlers;
    private final @Nullable WidthBridges widthBridges;
    private final @Nullable Confinement confinement;

    /**
     * An instruction, and the addresses that lead to it.
     *
     * @param from the first of them; any from there to the instruction's own are padding
     */
    record Placed(long from, Instruction instruction) {}

    Code(List<Placed> written, long riscVStart, Optional<WidthBridges> widthBridges) {
        this.widthBridges = widthBridges.orElse(null);
        this.riscVStart = riscVStart;
        this.confinement = null;
        List<Placed> placed = withOwnCode(written);
        SpinLoops loops = new SpinLoops(placed.stream()
                .map(each -> widthBridges
                        .map(some -> some.prepared(each.instruction()))
                        .orElse(each.instruction()))
                .map(each -> withNoticeIfLongJump(throughRegisterIfCrossing(each)))
                .toList());
        this.instructions = loops.withWatches();
        this.watchedLoops = loops.count();
        int opCount = 0;
        for (Instruction instruction : instructions) {
            opCount += instruction.ops().size();
        }
        this.ops = new Op[opCount];
        this.owners = new Instruction[opCount];
        this.indexByOffset =
                new int[offsetOf(instructions.get(instructions.size() - 1).address()) + 1];
        Arrays.fill(indexByOffset, NOWHERE);
        int index = 0;
        for (int i = 0; i < instructions.size(); i++) {
            Instruction instruction = instructions.get(i);
            Arrays.fill(indexByOffset, offsetOf(placed.get(i).from()), offsetOf(instruction.address()) + 1, index);
            for (Op op : instruction.ops()) {
                ops[index] = op;
                owners[index++] = instruction;
            }
        }
        this.firstRiscVOp = indexOf(riscVStart);
        this.exitHandlers = firstWith(Role.HANDLERS);
        this.bridges = new int[] {
            hide(riscVStart + CALL_BRIDGE),
            hide(riscVStart + RETURN_BRIDGE),
            hide(Layout.CODE_START + CALL_BRIDGE),
            hide(Layout.CODE_START + RETURN_BRIDGE)
        };
    }

    private Code(Code free, @Nullable Confinement confinement) {
        this.instructions = free.instructions;
        this.ops = free.ops();
        this.owners = free.owners;
        this.indexByOffset = free.indexByOffset;
        this.watchedLoops = free.watchedLoops;
        this.riscVStart = free.riscVStart;
        this.firstRiscVOp = free.firstRiscVOp;
        this.bridges = free.bridges;
        this.exitHandlers = free.exitHandlers;
        this.widthBridges = free.widthBridges;
        this.confinement = confinement;
        for (int index = 0; index < ops.length; index++) {
            if (ops[index].opcode() == Opcode.EXIT && mustReturn(index)) {
                ops[index] = Trap.NO_RETURN.op().withCycles(ops[index].cycles());
            }
        }
    }

    /** The same code, with some instructions held to terms. A computed jump that would break them leads nowhere. */
    public Code confining(Confinement.Terms terms) {
        return new Code(this, new Confinement(this, terms));
    }

    /** The same code, in which the fences at some operations have other {@link Ordering} bits. */
    public Code withFences(Map<Integer, Long> orderings) {
        Code changed = new Code(this, confinement);
        orderings.forEach((index, bits) -> changed.ops[index] = ops[index].withConstant(bits));
        return changed;
    }

    public @Nullable Confinement confinement() {
        return confinement;
    }

    /** Whether a thread that waits in the confined code is forbidden to spin. */
    public boolean mustSleep() {
        return confinement != null && confinement.terms().mustSleep();
    }

    /** How much of its stack a thread may use. */
    public long stackBytes() {
        return confinement == null
                ? Confinement.WHOLE_STACKS
                : confinement.terms().stackBytes();
    }

    public boolean isConfined(int index) {
        return confinement != null && confinement.covers(index);
    }

    /** Whether some code is confined, and an operation is of the program that uses that. */
    public boolean isOfDriver(int index) {
        return confinement != null && confinement.isOfDriver(index);
    }

    /** The same, and it is of no routine that the confined code calls: a thread there is in no call of that code. */
    public boolean isOutsideConfined(int index) {
        return confinement != null && confinement.isOutside(index);
    }

    /** The confined instructions that name a place where they may not go. */
    public List<Instruction> trespasses() {
        return IntStream.range(0, ops.length)
                .filter(index -> confinement != null && confinement.bars(index, destinationOf(ops[index])))
                .mapToObj(this::instructionOf)
                .toList();
    }

    /** Whether an operation is forbidden to end its thread, or the program. */
    public boolean mustReturn(int index) {
        return confinement != null && confinement.mustReturn(index);
    }

    public List<Instruction> instructions() {
        return instructions;
    }

    /** A copy of the operations. */
    public Op[] ops() {
        return ops.clone();
    }

    /** Whether any instruction could tell one core from another. */
    public boolean readsHart() {
        return Arrays.stream(ops).anyMatch(Op::readsHart);
    }

    /** How many operations there are. */
    public int size() {
        return ops.length;
    }

    public Op op(int index) {
        return ops[index];
    }

    /** The instruction that an operation belongs to. */
    public Instruction instructionOf(int index) {
        return owners[index];
    }

    /** The instruction at an address, where one must start. */
    public Instruction instructionAt(long address) {
        return owners[indexOf(address)];
    }

    public boolean hasI386() {
        return widthBridges != null;
    }

    public boolean isRiscV(int index) {
        return index >= firstRiscVOp;
    }

    /** The index of the first operation at an address, or {@link #NOWHERE}. */
    public int indexOf(long address) {
        long offset = address - Layout.CODE_START;
        return offset >= 0 && offset < indexByOffset.length ? indexByOffset[(int) offset] : NOWHERE;
    }

    /** Where the control operation at an index continues, if it jumps to an address: there, or at a bridge. */
    public int follow(int from, long address) {
        int to = indexOf(address);
        if (confinement != null && confinement.bars(from, to)) {
            return NOWHERE;
        }
        if (widthBridges != null
                && to != NOWHERE
                && takesWidthBridges(from)
                && widthBridges.parts(owners[from], owners[to])) {
            return indexOf(widthBridges.to(owners[to]));
        }
        if (to == NOWHERE || isRiscV(to) == isRiscV(from) || ops[from].opcode() == Opcode.RESUME) {
            return to;
        }
        return bridges[(isRiscV(to) ? 0 : 2) + (ops[from].opcode() == Opcode.RETURN ? 1 : 0)];
    }

    /** RISC-V code first takes its own bridge. */
    private boolean takesWidthBridges(int from) {
        return ops[from].opcode() != Opcode.RETURN && !isRiscV(from);
    }

    /** The same for a control operation whose destination does not depend on registers; else {@link #NOWHERE}. */
    public int destinationOf(Op op) {
        return isDirect(op) ? indexOf(op.constant()) : NOWHERE;
    }

    /**
     * The same by its index, even for a jump into the other spelling, which has its destination in the operation before
     * it.
     */
    public int targetOf(int index) {
        Op op = op(index);
        return op.opcode().kind() == Opcode.Kind.CONTROL
                        && op.left() == Registers.DESTINATION
                        && op(index - 1).left() == Registers.ZERO
                        && op(index - 1).right() == Registers.ZERO
                ? indexOf(op(index - 1).constant())
                : destinationOf(op);
    }

    /** The operation that stands for one of an earlier program, from which this one has grown. */
    public int indexLike(Code earlier, int index) {
        if (earlier == this) {
            return index;
        }
        Instruction instruction = earlier.owners[index];
        int first = firstOpOf(instruction);
        return first
                + Math.min(
                        index - earlier.firstOpOf(instruction),
                        owners[first].ops().size() - 1);
    }

    /** The same for the number of a watched loop; -1 if it is no longer watched. */
    public int loopLike(Code earlier, int loop) {
        for (int index = 0; index < earlier.ops.length; index++) {
            if (earlier.ops[index].opcode() == Opcode.WATCH && earlier.ops[index].constant() == loop) {
                Op op = ops[indexLike(earlier, index)];
                return op.opcode() == Opcode.WATCH ? (int) op.constant() : -1;
            }
        }
        return -1;
    }

    /** How many {@link Opcode#WATCH} operations there are. Their constants number them from 0. */
    public int watchedLoops() {
        return watchedLoops;
    }

    /** The address that the entry routine returns to, in its own spelling. */
    public long exitAddress(boolean forRiscV) {
        return forRiscV ? riscVStart : Layout.CODE_START;
    }

    /** The operation at which the library runs the handlers of {@code atexit}, or {@link #NOWHERE}. */
    public int exitHandlers() {
        return exitHandlers;
    }

    /** Whether the handlers are to run if an operation ends the program: it is the entry's return, or the library's. */
    public boolean mayRunExitHandlers(int index) {
        if (exitHandlers == NOWHERE) {
            return false;
        }
        Opcode opcode = ops[index].opcode();
        return opcode == Opcode.EXIT
                || (opcode == Opcode.SYSTEM_CALL && owners[index].has(Role.EXIT) && !owners[index].has(Role.ABRUPT));
    }

    private int firstWith(Role role) {
        for (Instruction instruction : instructions) {
            if (instruction.has(role)) {
                return indexOf(instruction.address());
            }
        }
        return NOWHERE;
    }

    /** The first operation of the instruction that has the same address as a given one. */
    private int firstOpOf(Instruction instruction) {
        int index = Arrays.binarySearch(owners, instruction, Comparator.comparingLong(Instruction::address));
        while (index > 0 && owners[index - 1].address() == instruction.address()) {
            index--;
        }
        return index;
    }

    private List<Placed> withOwnCode(List<Placed> written) {
        List<Placed> all = new ArrayList<>(written);
        addOwn(
                all,
                Spelling.X86,
                List.of(exit(Registers.RAX), Bridges.callIntoX86(riscVStart), Bridges.returnIntoX86()));
        addOwn(
                all,
                Spelling.RV64,
                List.of(exit(Registers.RDI), Bridges.callIntoRiscV(riscVStart), Bridges.returnIntoRiscV()));
        all.sort(Comparator.comparingLong(Placed::from));
        return all;
    }

    private void addOwn(List<Placed> all, Spelling spelling, List<List<Op>> pieces) {
        Span nowhere = new Span(new SourceLine("lockstep", 1, "", null), 0, 0);
        long address = exitAddress(spelling.isRiscV());
        for (List<Op> piece : pieces) {
            all.add(new Placed(
                    address,
                    new Instruction(
                            address, piece, nowhere, new Dialect(spelling, false), false, true, Annotations.NONE)));
            address += Section.INSTRUCTION_BYTES;
        }
    }

    private static List<Op> exit(int status) {
        return List.of(Op.of(Opcode.EXIT, 0).withLeft(status).withCycles(Cost.USUAL));
    }

    /** A bridge finds its destination in a register, so a direct jump that crosses must put it there. */
    private Instruction throughRegisterIfCrossing(Instruction instruction) {
        Op jump = instruction.lastOp();
        boolean crosses = (jump.constant() >= riscVStart) != (instruction.address() >= riscVStart)
                || (widthBridges != null && widthBridges.parts(instruction, jump.constant()));
        if (!isDirect(jump) || !crosses) {
            return instruction;
        }
        return instruction.endingWith(
                Op.of(Opcode.ADD, jump.constant()).withTarget(Registers.DESTINATION),
                jump.withConstant(0).withLeft(Registers.DESTINATION));
    }

    /**
     * The machine must hear of the returns of {@code setjmp} and {@code longjmp}, to keep its backtraces right. A fence
     * that orders nothing makes the interpreter stop there, and has no other effect.
     */
    private static Instruction withNoticeIfLongJump(Instruction instruction) {
        return instruction.lastOp().opcode() == Opcode.RETURN
                        && (instruction.has(Role.LANDING) || instruction.has(Role.UNWINDS))
                ? instruction.startingWith(Op.of(Opcode.FENCE, 0))
                : instruction;
    }

    /** Returns the index at an address, which no jump may reach from now on. */
    private int hide(long address) {
        int index = indexOf(address);
        indexByOffset[offsetOf(address)] = NOWHERE;
        return index;
    }

    private static boolean isDirect(Op op) {
        return op.opcode().kind() == Opcode.Kind.CONTROL && op.left() == Registers.ZERO && op.right() == Registers.ZERO;
    }

    private static int offsetOf(long address) {
        return (int) (address - Layout.CODE_START);
    }
}
