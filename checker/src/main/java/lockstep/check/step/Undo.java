package lockstep.check.step;

import java.util.BitSet;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.shadow.LockUse;
import lockstep.shadow.ShadowRegisters;

/** Takes a thread back to the start of a unit, whose first operations have run to find out what it would access. */
final class Undo {
    private final long[] saved = new long[Registers.COUNT];

    /** The operations from which more than scratch registers can change before the interpreter stops. */
    private final BitSet needSaving = new BitSet();

    private int start;
    private final ShadowRegisters shadow = new ShadowRegisters();
    private LockUse locks = LockUse.NONE;
    private long lentAbove;

    Undo(Code code) {
        int index = 0;
        for (Instruction instruction : code.instructions()) {
            boolean meetsEffect = false;
            boolean changesFirst = false;
            for (int i = instruction.ops().size() - 1; i >= 0; i--) {
                Op op = instruction.ops().get(i);
                // A computed jump may lead into a bridge, which is part of the same unit.
                boolean mayBridge = op.opcode().kind() == Opcode.Kind.CONTROL && code.destinationOf(op) == Code.NOWHERE;
                meetsEffect |= mayBridge || Visibility.isEffect(op);
                changesFirst = !Visibility.isEffect(op)
                        && (changesFirst || mayBridge || op.setsFlags() || op.target() < Registers.FIRST_TEMPORARY);
                needSaving.set(index + i, meetsEffect && changesFirst);
            }
            index += instruction.ops().size();
        }
    }

    void mark(Context context) {
        start = context.pc;
        shadow.copy(context.shadow);
        locks = context.locks;
        lentAbove = context.lentAbove;
        if (needSaving.get(start)) {
            System.arraycopy(context.registers, 0, saved, 0, saved.length);
        }
    }

    void rollBack(Context context) {
        if (needSaving.get(start)) {
            System.arraycopy(saved, 0, context.registers, 0, saved.length);
        }
        context.pc = start;
        context.shadow.copy(shadow);
        context.locks = locks;
        context.lentAbove = lentAbove;
    }
}
