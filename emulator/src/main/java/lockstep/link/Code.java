package lockstep.link;

import java.util.Arrays;
import java.util.List;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;

/** A program's operations in one array, with the ways from an address to them and from them back to the source. */
public final class Code {
    /** What {@link #indexOf} gives for an address where no instruction starts. */
    public static final int NOWHERE = -1;

    private final List<Instruction> instructions;
    private final Op[] ops;
    private final Instruction[] owners;
    private final int[] indexByOffset;
    private final int watchedLoops;

    /**
     * An instruction, and the addresses that lead to it.
     *
     * @param from the first of them; any from there to the instruction's own are padding
     */
    record Placed(long from, Instruction instruction) {}

    Code(List<Placed> placed) {
        SpinLoops loops = new SpinLoops(placed.stream().map(Placed::instruction).toList());
        this.instructions = loops.withWatches();
        this.watchedLoops = loops.count();
        int opCount = 0;
        for (Instruction instruction : instructions) {
            opCount += instruction.ops().size();
        }
        this.ops = new Op[opCount];
        this.owners = new Instruction[opCount];
        long last = instructions.get(instructions.size() - 1).address();
        this.indexByOffset = new int[offsetOf(last) + 1];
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
    }

    public List<Instruction> instructions() {
        return instructions;
    }

    /** A copy of the operations. */
    public Op[] ops() {
        return ops.clone();
    }

    public Op op(int index) {
        return ops[index];
    }

    /** The instruction that an operation belongs to. */
    public Instruction instructionOf(int index) {
        return owners[index];
    }

    /** The index of the operation that a jump to an address continues with, or {@link #NOWHERE}. */
    public int indexOf(long address) {
        long offset = address - Layout.CODE_START;
        return offset >= 0 && offset < indexByOffset.length ? indexByOffset[(int) offset] : NOWHERE;
    }

    /** The same for the destination of a control operation, if that does not depend on registers. */
    public int destinationOf(Op op) {
        boolean isDirect = op.opcode().kind() == Opcode.Kind.CONTROL
                && op.left() == Registers.ZERO
                && op.right() == Registers.ZERO;
        return isDirect ? indexOf(op.constant()) : NOWHERE;
    }

    /** How many {@link Opcode#WATCH} operations there are. Their constants number them from 0. */
    public int watchedLoops() {
        return watchedLoops;
    }

    private static int offsetOf(long address) {
        return (int) (address - Layout.CODE_START);
    }
}
