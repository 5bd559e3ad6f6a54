package lockstep.bytecode;

import java.util.ArrayList;
import java.util.List;

/**
 * The one register file. The first 32 carry RISC-V's numbers, and x86's sixteen alias them so that the two calling
 * conventions line up.
 */
public final class Registers {
    /** Always 0. A result that nobody wants goes to {@link #DISCARD}. */
    public static final int ZERO = 0;

    public static final int RA = 1;
    public static final int RSP = 2;
    public static final int GP = 3;
    public static final int TP = 4;
    public static final int RAX = 5;
    public static final int R10 = 6;
    public static final int R11 = 7;
    public static final int RBP = 8;
    public static final int RBX = 9;
    public static final int RDI = 10;
    public static final int RSI = 11;
    public static final int RDX = 12;
    public static final int RCX = 13;
    public static final int R8 = 14;
    public static final int R9 = 15;
    public static final int A6 = 16;
    public static final int A7 = 17;
    public static final int R12 = 18;
    public static final int R13 = 19;
    public static final int R14 = 20;
    public static final int R15 = 21;

    /** With {@link #FLAG_CARRIES}, the arithmetic flags, in the form that {@link Flags} describes. */
    public static final int FLAG_RESULT = 32;

    public static final int FLAG_CARRIES = 33;

    /** 0 while string instructions go up, -2 while they go down: a step is then size + DIRECTION * size. */
    public static final int DIRECTION = 34;

    /** 1 while interrupts are held off, else 0. */
    public static final int INTERRUPTS_OFF = 35;

    public static final int FS_BASE = 36;
    public static final int GS_BASE = 37;

    /** Where the latest jump through a register went. A bridge to the other spelling finishes the jump with it. */
    public static final int DESTINATION = 38;

    /**
     * The sixteen 128-bit registers follow, each as its low half and then its high half. RISC-V's fa0 to fa7 are the
     * low halves of the first eight, and its ft0 to ft11 lie in the rest.
     */
    public static final int FIRST_VECTOR = 39;

    /** RISC-V's fs0 to fs11 follow. A routine must keep them, so x86 cannot name them. */
    public static final int FIRST_SAVED_FLOAT = FIRST_VECTOR + 32;

    /** How floating-point operations round. {@link FloatControl} describes this and the next. */
    public static final int FLOAT_MODE = FIRST_SAVED_FLOAT + 12;

    /** The exceptions that they have signalled. */
    public static final int FLOAT_FLAGS = FLOAT_MODE + 1;

    /** Scratch registers follow. They hold nothing from one instruction to the next. */
    public static final int FIRST_TEMPORARY = FLOAT_FLAGS + 1;

    public static final int DISCARD = FIRST_TEMPORARY + 12;
    public static final int COUNT = DISCARD + 1;

    /** What a routine must keep for its caller: RISC-V's s0 to s11, of which the first six are x86's too. */
    public static final List<Integer> SAVED = List.of(RBP, RBX, R12, R13, R14, R15, 22, 23, 24, 25, 26, 27);

    /** All that it must hand back as it was. RISC-V's gp and tp belong to the program and the thread. */
    public static final List<Integer> PRESERVED = preserved();

    /** How many floating-point arguments are passed in registers, in either spelling. */
    public static final int FLOAT_ARGUMENTS = 8;

    /** Those that a routine of 32-bit x86 must keep for its caller. */
    public static final List<Integer> I386_SAVED = List.of(RBX, RBP, RSI, RDI);

    private Registers() {}

    /** Whether it holds something of the thread's that lasts through all its routines. */
    public static boolean belongsToThread(int register) {
        return switch (register) {
            case RSP, GP, TP -> true;
            case FLAG_RESULT, FLAG_CARRIES, DESTINATION -> false;
            default -> !holdsData(register);
        };
    }

    /** The low half of a vector register. */
    public static int vector(int number) {
        return FIRST_VECTOR + 2 * number;
    }

    /** Whether it is one of the general, vector or floating-point registers, which programs name. */
    public static boolean holdsData(int register) {
        return (register > ZERO && register < FLAG_RESULT) || (register >= FIRST_VECTOR && register < FLOAT_MODE);
    }

    private static List<Integer> preserved() {
        List<Integer> all = new ArrayList<>(SAVED);
        all.addAll(List.of(GP, TP));
        for (int register = FIRST_SAVED_FLOAT; register < FLOAT_MODE; register++) {
            all.add(register);
        }
        return List.copyOf(all);
    }
}
