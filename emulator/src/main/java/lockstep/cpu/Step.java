package lockstep.cpu;

import java.lang.invoke.VarHandle;
import java.util.BitSet;
import java.util.Optional;
import lockstep.bytecode.Condition;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.memory.Pages;
import lockstep.memory.SoftTlb;
import lockstep.memory.TlbEntry;
import org.jspecify.annotations.Nullable;

/**
 * An operation as the interpreter likes it: one object that holds all it needs, linked to those that can follow.
 *
 * <p>The commonest shapes of operation have a key of their own. Any other arithmetic goes through {@link Alu}.
 */
final class Step {
    static final int ADD_CONSTANT = 0;
    static final int ADD = 1;
    static final int SUBTRACT = 2;
    static final int AND = 3;
    static final int XOR = 4;
    static final int SHIFT_LEFT_CONSTANT = 5;
    static final int SHIFT_RIGHT_CONSTANT = 6;
    static final int MULTIPLY = 7;
    static final int ADD_SETTING_FLAGS = 8;
    static final int SUBTRACT_SETTING_FLAGS = 9;
    static final int AND_SETTING_FLAGS = 10;
    static final int ARITHMETIC = 11;
    static final int LOAD = 12;
    static final int STORE = 13;
    static final int JUMP = 14;
    static final int BRANCH = 15;
    static final int CALL = 16;
    static final int RETURN = 17;
    static final int CONTROL = 18;
    static final int WATCH = 19;
    static final int STOP = 20;

    /** A comparison whose flags only the branch after it reads. */
    static final int COMPARE_AND_BRANCH = 21;

    static final int LOAD_WORD = 22;
    static final int STORE_WORD = 23;

    // An access to a word, after which its instruction adds a constant to a register.
    static final int POP = 24;
    static final int PUSH = 25;

    /** The same as {@link #COMPARE_AND_BRANCH}, with the watch of the branch's loop between the two. */
    static final int COMPARE_WATCH_AND_BRANCH = 26;

    /** The sum of two whole registers. */
    static final int ADD_WORDS = 27;

    // The outcomes of a comparison, as bits.
    private static final int LESS = 1;
    private static final int EQUAL = 2;
    private static final int GREATER = 4;

    final Op op;
    final Width width;
    final int index;
    final int key;
    final int third;
    final int bytes;
    final int count;
    final int blockShift;
    final long keep;
    final long mask;
    final long constant;
    final boolean flagsAreLive;

    /** What it adds to the {@link Meter}. */
    final long cost;

    /** All ones if it starts an instruction that touches more than registers, else 0. */
    final long sharing;

    private final int target;
    private final int left;
    private final int right;
    private final int scale;
    private final int spare;
    private final int takenWhen;
    private final long bias;
    private final long keyMask;

    // The interval of a comparison with a constant, if it has one. Its fields are here to spare a load.
    private final boolean hasInterval;
    private final long offset;
    private final long limit;

    private @Nullable BitSet destinations;

    Step next = this;

    /** Where a direct jump goes. */
    Step taken = this;

    /** How many more jumps to it the interpreter makes before it looks for compiled code. */
    int patience;

    @Nullable
    RegionEntry entry;

    /**
     * Prepares an operation.
     *
     * @param branch the condition of the branch after it, if nothing else reads the flags; else ALWAYS
     */
    Step(Op op, int index, Code code, int blockShift, boolean flagsAreLive, Condition branch) {
        boolean isMove = op.opcode() == Opcode.ADD && op.left() == Registers.ZERO && op.scale() == 0;
        this.flagsAreLive = flagsAreLive;
        this.op = op;
        this.width = op.width();
        this.index = index;
        this.target = op.target();
        this.left = isMove ? op.right() : op.left();
        this.right = isMove ? Registers.ZERO : op.right();
        this.third = op.third();
        this.scale = op.scale();
        this.bytes = width.bytes();
        this.count = width.shiftCount(op.constant());
        this.spare = width.spare();
        this.keep = width.fit(-1);
        this.mask = Pages.mask(bytes);
        this.blockShift = blockShift;
        this.keyMask = TlbEntry.keyMask(bytes, blockShift);
        this.takenWhen = op.opcode() == Opcode.SUBTRACT && op.target() == Registers.DISCARD ? outcomesOf(branch) : 0;
        this.bias = branch.isUnsigned() ? Long.MIN_VALUE : 0;
        Optional<Interval> interval =
                right == Registers.ZERO ? Interval.where(branch, op.constant() << spare) : Optional.empty();
        this.hasInterval = interval.isPresent();
        this.offset = hasInterval ? interval.get().offset() : 0;
        this.limit = hasInterval ? interval.get().limit() : 0;
        this.key = switch (op.opcode().kind()) {
            case ARITHMETIC ->
                !op.setsFlags()
                        ? keyOfArithmetic(op, right == Registers.ZERO)
                        : takenWhen == 0 ? keySettingFlags(op) : keyOfComparison(code.op(index + 1));
            case MEMORY -> keyOfAccess(op, code.op(index + 1));
            case CONTROL -> keyOfControl(op, code.destinationOf(op) != Code.NOWHERE);
            case SYSTEM -> op.opcode() == Opcode.WATCH ? WATCH : STOP;
        };
        boolean subtracts = op.opcode() == Opcode.SUBTRACT || op.opcode() == Opcode.DECREMENT;
        this.constant = key == ADD_CONSTANT && subtracts ? -op.constant() : op.constant();
        this.cost = Meter.of(op.cycles(), op.startsInstruction() ? 1 : 0, isAccess() ? 1 : 0);
        this.sharing = op.startsInstruction() && !isPrivate(code.instructionOf(index)) ? -1 : 0;
    }

    /** Whether it is a plain load or store. */
    boolean isAccess() {
        return op.opcode() == Opcode.LOAD || op.opcode() == Opcode.STORE;
    }

    /** Counts a jump to it, and says whether compiled code should take over. */
    boolean isHot() {
        return patience == 0 || --patience == 0;
    }

    /** The indexes that a computed jump, other than a return, has been seen to go to. */
    BitSet destinations() {
        if (destinations == null) {
            destinations = new BitSet();
        }
        return destinations;
    }

    /**
     * Each case of the interpreter starts with this. The fence costs nothing, but without it HotSpot would read every
     * field that any two cases share before every dispatch.
     */
    long left(long[] registers) {
        VarHandle.loadLoadFence();
        return registers[left];
    }

    long operand(long[] registers) {
        return (registers[right] << scale) + constant;
    }

    long address(long[] registers) {
        return left(registers) + operand(registers);
    }

    /** The page of an access, if an entry shows it. That counts as a use of the entry. */
    long @Nullable [] page(SoftTlb tlb, long address, boolean write) {
        TlbEntry entry = tlb.at(address, blockShift);
        if (!entry.shows(address & keyMask, write)) {
            return null;
        }
        tlb.use(entry);
        return entry.page();
    }

    void addConstant(long[] registers) {
        writeUnsigned(registers, left(registers) + constant);
    }

    void compareSettingFlags(long[] registers) {
        Alu.subtractSettingFlags(registers, left(registers), operand(registers), width);
    }

    void addWords(long[] registers) {
        registers[target] = left(registers) + registers[right];
    }

    void writeWord(long[] registers, long result) {
        registers[target] = result;
    }

    void write(long[] registers, long result) {
        registers[target] = result << spare >> spare & keep;
    }

    /** The same, for a width that does not fill with the sign. */
    void writeUnsigned(long[] registers, long result) {
        registers[target] = result & keep;
    }

    /** Whether the branch after a comparison is taken. */
    boolean branches(long[] registers) {
        long value = left(registers) << spare;
        if (hasInterval) {
            return value + offset <= limit;
        }
        long x = value ^ bias;
        long y = (operand(registers) << spare) ^ bias;
        return (takenWhen & (x < y ? LESS : x == y ? EQUAL : GREATER)) != 0;
    }

    private static int outcomesOf(Condition condition) {
        return switch (condition) {
            case EQUAL -> EQUAL;
            case NOT_EQUAL -> LESS | GREATER;
            case LESS, BELOW -> LESS;
            case LESS_OR_EQUAL, BELOW_OR_EQUAL -> LESS | EQUAL;
            case GREATER, ABOVE -> GREATER;
            case GREATER_OR_EQUAL, ABOVE_OR_EQUAL -> GREATER | EQUAL;
            default -> 0;
        };
    }

    private static boolean isPrivate(Instruction instruction) {
        for (Op op : instruction.ops()) {
            if (op.opcode().kind() == Opcode.Kind.MEMORY || op.opcode().kind() == Opcode.Kind.SYSTEM) {
                return false;
            }
        }
        return true;
    }

    private static int keyOfAccess(Op op, Op next) {
        boolean isWord = op.width() == Width.W64;
        boolean thenAdds = !next.startsInstruction()
                && next.opcode() == Opcode.ADD
                && next.width() == Width.W64
                && !next.setsFlags()
                && next.right() == Registers.ZERO;
        return switch (op.opcode()) {
            case LOAD -> !isWord ? LOAD : thenAdds ? POP : LOAD_WORD;
            case STORE -> !isWord ? STORE : thenAdds ? PUSH : STORE_WORD;
            default -> STOP;
        };
    }

    private static int keyOfComparison(Op next) {
        return next.opcode() == Opcode.WATCH ? COMPARE_WATCH_AND_BRANCH : COMPARE_AND_BRANCH;
    }

    private static int keySettingFlags(Op op) {
        return switch (op.opcode()) {
            case ADD -> ADD_SETTING_FLAGS;
            case SUBTRACT -> SUBTRACT_SETTING_FLAGS;
            case AND -> AND_SETTING_FLAGS;
            default -> ARITHMETIC;
        };
    }

    private static int keyOfArithmetic(Op op, boolean isConstant) {
        boolean isSimple = isConstant && !op.width().fillsWithSign();
        boolean isOnWords = op.width() == Width.W64 && op.scale() == 0 && op.constant() == 0;
        return switch (op.opcode()) {
            case ADD, INCREMENT -> isSimple ? ADD_CONSTANT : isOnWords ? ADD_WORDS : ADD;
            case SUBTRACT, DECREMENT -> isSimple ? ADD_CONSTANT : SUBTRACT;
            case AND -> AND;
            case XOR -> XOR;
            case SHIFT_LEFT -> isSimple ? SHIFT_LEFT_CONSTANT : ARITHMETIC;
            case SHIFT_RIGHT -> isSimple ? SHIFT_RIGHT_CONSTANT : ARITHMETIC;
            case MULTIPLY -> MULTIPLY;
            default -> ARITHMETIC;
        };
    }

    private static int keyOfControl(Op op, boolean isDirect) {
        return switch (op.opcode()) {
            case JUMP -> isDirect ? JUMP : CONTROL;
            case BRANCH -> isDirect ? BRANCH : CONTROL;
            case CALL -> isDirect ? CALL : CONTROL;
            case RETURN -> RETURN;
            default -> CONTROL;
        };
    }
}
