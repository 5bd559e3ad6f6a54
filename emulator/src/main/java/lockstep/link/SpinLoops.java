package lockstep.link;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;

/**
 * Puts a {@link Opcode#WATCH} before each jump that may close a spin loop. Whether a loop does spin is found out as it
 * runs; this only spares those that plainly count.
 */
final class SpinLoops {
    private static final int LONGEST_BODY = 64;

    private final List<Instruction> watched = new ArrayList<>();
    private int count;

    SpinLoops(List<Instruction> instructions) {
        for (int i = 0; i < instructions.size(); i++) {
            Instruction instruction = instructions.get(i);
            List<Instruction> before = instructions.subList(Math.max(0, i + 1 - LONGEST_BODY), i + 1);
            watched.add(closesPossibleSpin(instruction, before) ? withWatch(instruction) : instruction);
        }
    }

    List<Instruction> withWatches() {
        return watched;
    }

    int count() {
        return count;
    }

    private static boolean closesPossibleSpin(Instruction instruction, List<Instruction> before) {
        Op last = instruction.lastOp();
        boolean isJump = last.opcode() == Opcode.JUMP || last.opcode() == Opcode.BRANCH;
        long head = last.constant();
        if (!isJump
                || last.left() != Registers.ZERO
                || head > instruction.address()
                || head < before.get(0).address()) {
            return false;
        }
        if (returnsAtOnce(head, before)) {
            return false;
        }
        int[] writes = new int[Registers.COUNT];
        BitSet stepped = new BitSet();
        for (Instruction member : before) {
            for (Op op : member.address() >= head ? member.ops() : List.<Op>of()) {
                writes[op.target()]++;
                if (stepsRegister(op)) {
                    stepped.set(op.target());
                }
            }
        }
        for (int register = stepped.nextSetBit(0); register >= 0; register = stepped.nextSetBit(register + 1)) {
            if (writes[register] == 1) {
                return false;
            }
        }
        return true;
    }

    /** Compilers jump back to a routine's last lines, which makes no loop. */
    private static boolean returnsAtOnce(long head, List<Instruction> before) {
        for (Instruction member : before) {
            Opcode last = member.lastOp().opcode();
            if (member.address() >= head && last.kind() == Opcode.Kind.CONTROL) {
                return last == Opcode.RETURN;
            }
        }
        return false;
    }

    private static boolean stepsRegister(Op op) {
        boolean adds = switch (op.opcode()) {
            case ADD, SUBTRACT, INCREMENT, DECREMENT -> true;
            default -> false;
        };
        return adds
                && op.target() == op.left()
                && op.target() != Registers.RSP
                && op.right() == Registers.ZERO
                && op.constant() != 0;
    }

    private Instruction withWatch(Instruction instruction) {
        Op jump = instruction.lastOp();
        return instruction.endingWith(Op.of(Opcode.WATCH, count++).withCondition(jump.condition()), jump);
    }
}
