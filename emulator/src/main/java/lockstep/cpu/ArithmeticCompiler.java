package lockstep.cpu;

import lockstep.bytecode.Condition;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Compiles arithmetic operations and conditions. Flags and rare operations call what the interpreter calls. */
final class ArithmeticCompiler {
    private final JvmMethod method;

    /** The subtraction that set the flags, for as long as its operands are still in the scratch variables. */
    private @Nullable Op comparison;

    ArithmeticCompiler(JvmMethod method) {
        this.method = method;
    }

    /** The scratch variables may have changed. */
    void forgetComparison() {
        comparison = null;
    }

    void compile(Op op) {
        if (op.opcode() == Opcode.SELECT) {
            select(op);
        } else if (op.opcode() == Opcode.COMPUTE) {
            compute(op);
        } else if (op.opcode() == Opcode.EXCEPTIONS) {
            invoke(op, "exceptions");
            method.write(op.target());
        } else if (op.setsFlags()) {
            withFlags(op);
        } else {
            result(op, () -> method.read(op.left()), () -> method.operand(op));
            method.fit(op.opcode() == Opcode.MERGE ? Width.W64 : op.width());
            method.write(op.target());
        }
    }

    /** Jumps if a condition has a certain truth. */
    void jumpIf(Condition condition, boolean truth, Label label) {
        int test = switch (condition) {
            case EQUAL -> Opcodes.IFEQ;
            case NOT_EQUAL -> Opcodes.IFNE;
            case LESS, BELOW -> Opcodes.IFLT;
            case GREATER_OR_EQUAL, ABOVE_OR_EQUAL -> Opcodes.IFGE;
            case GREATER, ABOVE -> Opcodes.IFGT;
            case LESS_OR_EQUAL, BELOW_OR_EQUAL -> Opcodes.IFLE;
            default -> Opcodes.NOP;
        };
        if (comparison != null && test != Opcodes.NOP) {
            compareOperands(comparison.width(), condition.isUnsigned());
        } else if (test == Opcodes.IFEQ || test == Opcodes.IFNE) {
            method.read(Registers.FLAG_RESULT);
            method.emit(Opcodes.LCONST_0, Opcodes.LCMP);
        } else {
            method.pushInt(condition.truthTable());
            readFlags();
            method.call(Condition.class, "lookUp");
            test = Opcodes.IFNE;
        }
        method.jump(truth ? test : opposite(test), label);
    }

    /** The JVM's tests are numbered in pairs of opposites, from IFEQ. */
    private static int opposite(int test) {
        return Opcodes.IFEQ + ((test - Opcodes.IFEQ) ^ 1);
    }

    private void compareOperands(Width width, boolean unsigned) {
        for (int operand : new int[] {JvmMethod.A, JvmMethod.B}) {
            method.load(operand);
            method.fit(unsigned ? Width.unsigned(width.bits()) : Width.signed(width.bits()));
            if (unsigned && width == Width.W64) {
                method.push(Long.MIN_VALUE);
                method.emit(Opcodes.LADD);
            }
        }
        method.emit(Opcodes.LCMP);
    }

    /** Pushes the result, before it is cut to its width. */
    private void result(Op op, Runnable left, Runnable right) {
        Width width = op.width();
        left.run();
        switch (op.opcode()) {
            case SHIFT_RIGHT -> method.fit(Width.unsigned(width.bits()));
            case SHIFT_RIGHT_SIGNED -> method.fit(Width.signed(width.bits()));
            case MERGE -> {
                method.push(~width.zeroExtend(-1));
                method.emit(Opcodes.LAND);
            }
            default -> {}
        }
        right.run();
        if (op.opcode().isShift()) {
            shiftCount(width);
        } else if (op.opcode() == Opcode.MERGE) {
            method.fit(Width.unsigned(width.bits()));
        }
        method.emit(
                switch (op.opcode()) {
                    case ADD, INCREMENT -> Opcodes.LADD;
                    case SUBTRACT, DECREMENT -> Opcodes.LSUB;
                    case AND -> Opcodes.LAND;
                    case OR, MERGE -> Opcodes.LOR;
                    case XOR -> Opcodes.LXOR;
                    case SHIFT_LEFT -> Opcodes.LSHL;
                    case SHIFT_RIGHT -> Opcodes.LUSHR;
                    case SHIFT_RIGHT_SIGNED -> Opcodes.LSHR;
                    case MULTIPLY -> Opcodes.LMUL;
                    default -> throw new IllegalArgumentException(op.opcode() + " is not plain arithmetic");
                });
    }

    private void shiftCount(Width width) {
        method.emit(Opcodes.L2I);
        method.pushInt(width.shiftCount(-1));
        method.emit(Opcodes.IAND);
    }

    private void withFlags(Op op) {
        method.read(op.left());
        method.store(JvmMethod.A);
        method.operand(op);
        method.store(JvmMethod.B);
        result(op, () -> method.load(JvmMethod.A), () -> method.load(JvmMethod.B));
        method.store(JvmMethod.RESULT);
        Label flagsAreSet = new Label();
        if (op.opcode().isShift() && !op.replacesFlags()) {
            method.load(JvmMethod.B);
            shiftCount(op.width());
            method.jump(Opcodes.IFEQ, flagsAreSet);
        }
        carries(op);
        method.write(Registers.FLAG_CARRIES);
        method.load(JvmMethod.RESULT);
        method.fit(Width.signed(op.width().bits()));
        method.write(Registers.FLAG_RESULT);
        method.code.visitLabel(flagsAreSet);
        method.load(JvmMethod.RESULT);
        method.fit(op.width());
        method.write(op.target());
        comparison = op.opcode() == Opcode.SUBTRACT ? op : null;
    }

    private void carries(Op op) {
        String function = switch (op.opcode()) {
            case ADD, INCREMENT -> "ofSum";
            case SUBTRACT, DECREMENT -> "ofDifference";
            case SHIFT_LEFT -> "ofShiftLeft";
            case SHIFT_RIGHT -> "ofShiftRight";
            case SHIFT_RIGHT_SIGNED -> "ofShiftRightSigned";
            case MULTIPLY -> "ofProduct";
            default -> "";
        };
        if (function.isEmpty()) {
            method.push(0);
            return;
        }
        method.load(JvmMethod.A, JvmMethod.B);
        if (op.opcode().isShift()) {
            shiftCount(op.width());
        } else if (op.opcode() != Opcode.MULTIPLY) {
            method.load(JvmMethod.RESULT);
        }
        method.pushInt(op.width().spare());
        method.call(Flags.class, function);
        if (op.opcode() == Opcode.INCREMENT || op.opcode() == Opcode.DECREMENT) {
            method.read(Registers.FLAG_CARRIES);
            method.call(Flags.class, "keepingCarry");
        }
    }

    private void select(Op op) {
        Label otherwise = new Label();
        Label chosen = new Label();
        jumpIf(op.condition(), false, otherwise);
        method.operand(op);
        method.jump(Opcodes.GOTO, chosen);
        method.code.visitLabel(otherwise);
        method.read(op.left());
        method.code.visitLabel(chosen);
        method.fit(op.width());
        method.write(op.target());
    }

    /** The value comes first, so that nothing has changed if it faults. */
    private void compute(Op op) {
        invoke(op, "value");
        method.store(JvmMethod.RESULT);
        if (op.setsFlags()) {
            invoke(op, "flags");
            method.emit(Opcodes.DUP);
            method.call(Flags.class, "resultFor");
            method.write(Registers.FLAG_RESULT);
            method.call(Flags.class, "carriesFor");
            method.write(Registers.FLAG_CARRIES);
            forgetComparison();
        }
        method.load(JvmMethod.RESULT);
        method.write(op.target());
    }

    private void invoke(Op op, String function) {
        method.push((Enum<?>) op.operation());
        method.read(op.left());
        method.operand(op);
        method.read(op.third());
        if (op.readsFlags() || (op.setsFlags() && !op.replacesFlags())) {
            readFlags();
            method.call(Flags.class, "pack");
        } else {
            method.pushInt(0);
        }
        method.push(op.width());
        method.call(op.operation().getClass(), function);
    }

    private void readFlags() {
        method.read(Registers.FLAG_RESULT);
        method.read(Registers.FLAG_CARRIES);
    }
}
