package lockstep.cpu;

import lockstep.bytecode.Condition;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.link.Code;
import org.jspecify.annotations.Nullable;

/**
 * An operation as the interpreter likes it: one object that holds all it needs, linked to those that can follow.
 *
 * <p>The commonest shapes of operation have a key of their own. Any other arithmetic goes through {@link Alu}.
 */
final class Step {
    static final int MOVE = 0;
    static final int ADD_CONSTANT = 1;
    static final int ADD = 2;
    static final int SUBTRACT = 3;
    static final int AND = 4;
    static final int XOR = 5;
    static final int SHIFT_LEFT_CONSTANT = 6;
    static final int SHIFT_RIGHT_CONSTANT = 7;
    static final int MULTIPLY = 8;
    static final int ADD_SETTING_FLAGS = 9;
    static final int SUBTRACT_SETTING_FLAGS = 10;
    static final int AND_SETTING_FLAGS = 11;
    static final int ARITHMETIC = 12;
    static final int LOAD = 13;
    static final int STORE = 14;
    static final int JUMP = 15;
    static final int BRANCH_IF_EQUAL = 16;
    static final int BRANCH_UNLESS_EQUAL = 17;
    static final int BRANCH = 18;
    static final int CALL = 19;
    static final int CONTROL = 20;
    static final int WATCH = 21;
    static final int STOP = 22;

    final Op op;
    final Width width;
    final int index;
    final int key;
    final int target;
    final int left;
    final int third;
    final long constant;
    final int bytes;
    final int count;
    final long keep;
    final boolean flagsAreLive;

    /** What it adds to the {@link Meter}. */
    final long cost;

    private final int right;
    private final int scale;
    private final int spare;

    Step next = this;

    /** Where a direct jump goes. */
    Step taken = this;

    /** How many more jumps to it the interpreter makes before it looks for compiled code. */
    int patience;

    @Nullable
    CompiledRegion compiled;

    /** The cost of the block that its compiled code starts with. */
    long blockCost;

    Step(Op op, int index, Code code, boolean flagsAreLive) {
        this.flagsAreLive = flagsAreLive;
        this.op = op;
        this.width = op.width();
        this.index = index;
        this.target = op.target();
        this.left = op.left();
        this.right = op.right();
        this.third = op.third();
        this.scale = op.scale();
        this.constant = op.constant();
        this.bytes = op.width().bytes();
        this.count = op.width().shiftCount(constant);
        this.spare = op.width().spare();
        this.keep = op.width().fit(-1);
        this.key = switch (op.opcode().kind()) {
            case ARITHMETIC -> op.setsFlags() ? keySettingFlags(op) : keyOfArithmetic(op);
            case MEMORY -> op.opcode() == Opcode.LOAD ? LOAD : op.opcode() == Opcode.STORE ? STORE : STOP;
            case CONTROL -> keyOfControl(op, code.destinationOf(op) != Code.NOWHERE);
            case SYSTEM -> op.opcode() == Opcode.WATCH ? WATCH : STOP;
        };
        this.cost = Meter.of(op.cycles(), op.startsInstruction() ? 1 : 0, key == LOAD || key == STORE ? 1 : 0);
    }

    void attach(CompiledRegion region, long firstBlockCost) {
        compiled = region;
        blockCost = firstBlockCost;
        patience = 0;
    }

    /** Counts a jump to it, and says whether compiled code should take over. */
    boolean isHot() {
        return patience == 0 || --patience == 0;
    }

    long operand(long[] registers) {
        return (registers[right] << scale) + constant;
    }

    long fit(long value) {
        return value << spare >> spare & keep;
    }

    long zeroExtend(long value) {
        return value << spare >>> spare;
    }

    private static int keySettingFlags(Op op) {
        return switch (op.opcode()) {
            case ADD -> ADD_SETTING_FLAGS;
            case SUBTRACT -> SUBTRACT_SETTING_FLAGS;
            case AND -> AND_SETTING_FLAGS;
            default -> ARITHMETIC;
        };
    }

    private static int keyOfArithmetic(Op op) {
        boolean isConstant = op.right() == Registers.ZERO;
        return switch (op.opcode()) {
            case ADD, INCREMENT ->
                isConstant && op.width() == Width.W64 ? ADD_CONSTANT : op.left() == Registers.ZERO ? MOVE : ADD;
            case SUBTRACT, DECREMENT -> SUBTRACT;
            case AND -> AND;
            case XOR -> XOR;
            case SHIFT_LEFT -> isConstant ? SHIFT_LEFT_CONSTANT : ARITHMETIC;
            case SHIFT_RIGHT -> isConstant ? SHIFT_RIGHT_CONSTANT : ARITHMETIC;
            case MULTIPLY -> MULTIPLY;
            default -> ARITHMETIC;
        };
    }

    private static int keyOfControl(Op op, boolean isDirect) {
        if (!isDirect) {
            return CONTROL;
        }
        return switch (op.opcode()) {
            case JUMP -> JUMP;
            case BRANCH ->
                op.condition() == Condition.EQUAL
                        ? BRANCH_IF_EQUAL
                        : op.condition() == Condition.NOT_EQUAL ? BRANCH_UNLESS_EQUAL : BRANCH;
            case CALL -> CALL;
            default -> CONTROL;
        };
    }
}
