package lockstep.cpu;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import lockstep.bytecode.Op;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The JVM method that a region becomes, with the guest's registers in its local variables. */
final class JvmMethod {
    // The parameters of CompiledRegion.run, and then scratch variables. A long takes two slots.
    static final int RUN = 1;
    static final int CONTEXT = 2;
    static final int TLB = 3;
    static final int METER = 4;
    static final int PC = 6;
    static final int A = 7;
    static final int B = 9;
    static final int RESULT = 11;

    static final int LAST_ADDRESS = 13;
    static final int LAST_PAGE = 15;

    private static final int REGISTER_FILE = 16;
    private static final int FIRST_REGISTER = 17;

    final MethodVisitor code;

    private final int[] slots = new int[Registers.COUNT];
    private int nextSlot = FIRST_REGISTER;

    JvmMethod(MethodVisitor code) {
        this.code = code;
    }

    void push(long value) {
        if (value == 0 || value == 1) {
            code.visitInsn(value == 0 ? Opcodes.LCONST_0 : Opcodes.LCONST_1);
        } else {
            code.visitLdcInsn(value);
        }
    }

    void pushInt(int value) {
        if (value == (short) value) {
            code.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
        } else {
            code.visitLdcInsn(value);
        }
    }

    void push(Enum<?> constant) {
        Type type = Type.getType(constant.getDeclaringClass());
        code.visitFieldInsn(Opcodes.GETSTATIC, type.getInternalName(), constant.name(), type.getDescriptor());
    }

    void pushObject(int slot) {
        code.visitVarInsn(Opcodes.ALOAD, slot);
    }

    /** Pushes long variables. */
    void load(int... variables) {
        for (int slot : variables) {
            code.visitVarInsn(Opcodes.LLOAD, slot);
        }
    }

    void store(int slot) {
        code.visitVarInsn(Opcodes.LSTORE, slot);
    }

    void emit(int... instructions) {
        for (int instruction : instructions) {
            code.visitInsn(instruction);
        }
    }

    void jump(int instruction, Label label) {
        code.visitJumpInsn(instruction, label);
    }

    /** Calls a method. No other in its class may have the same name. */
    void call(Class<?> owner, String name) {
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name)) {
                int kind = Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
                code.visitMethodInsn(kind, Type.getInternalName(owner), name, Type.getMethodDescriptor(method), false);
                return;
            }
        }
        throw new IllegalArgumentException(owner + " has no method " + name);
    }

    void read(int register) {
        if (register == Registers.ZERO) {
            push(0);
        } else {
            load(slotOf(register));
        }
    }

    void write(int register) {
        if (register == Registers.DISCARD) {
            emit(Opcodes.POP2);
        } else {
            store(slotOf(register));
        }
    }

    /** Pushes the right operand of an operation. */
    void operand(Op op) {
        if (op.right() == Registers.ZERO) {
            push(op.constant());
            return;
        }
        read(op.right());
        if (op.scale() != 0) {
            pushInt(op.scale());
            emit(Opcodes.LSHL);
        }
        if (op.constant() != 0) {
            push(op.constant());
            emit(Opcodes.LADD);
        }
    }

    /** Pushes {@code left + operand}. */
    void address(Op op) {
        operand(op);
        if (op.left() != Registers.ZERO) {
            read(op.left());
            emit(Opcodes.LADD);
        }
    }

    /** Does {@link Width#fit} to the top of the stack. */
    void fit(Width width) {
        switch (width) {
            case W64 -> {}
            case S32 -> emit(Opcodes.L2I, Opcodes.I2L);
            case S16 -> emit(Opcodes.L2I, Opcodes.I2S, Opcodes.I2L);
            case S8 -> emit(Opcodes.L2I, Opcodes.I2B, Opcodes.I2L);
            case U8, U16, U32 -> {
                push(width.fit(-1));
                emit(Opcodes.LAND);
            }
        }
    }

    /** Checks the parameters once, so that HotSpot need not in every block. */
    void openRegisterFile() {
        for (int parameter : new int[] {RUN, TLB}) {
            pushObject(parameter);
            call(Object.class, "getClass");
            emit(Opcodes.POP);
        }
        pushObject(CONTEXT);
        code.visitFieldInsn(Opcodes.GETFIELD, Type.getInternalName(Context.class), "registers", "[J");
        code.visitVarInsn(Opcodes.ASTORE, REGISTER_FILE);
    }

    /** Copies a register from the context to its variable. */
    void fetch(int register) {
        pushObject(REGISTER_FILE);
        pushInt(register);
        emit(Opcodes.LALOAD);
        write(register);
    }

    /** Copies a register from its variable to the context. */
    void save(int register) {
        pushObject(REGISTER_FILE);
        pushInt(register);
        read(register);
        emit(Opcodes.LASTORE);
    }

    private int slotOf(int register) {
        if (slots[register] == 0) {
            slots[register] = nextSlot;
            nextSlot += 2;
        }
        return slots[register];
    }
}
