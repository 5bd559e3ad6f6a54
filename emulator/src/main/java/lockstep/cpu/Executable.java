package lockstep.cpu;

import lockstep.bytecode.Condition;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.FloatUse;
import lockstep.memory.SoftTlb;

/** A program's code, made ready for the interpreters of one machine. */
public final class Executable {
    final Code code;
    final Step[] steps;

    /** How the code is to be run. */
    public enum Tier {
        INTERPRETED(Integer.MAX_VALUE),
        /** Code that is jumped to often is compiled for the JVM. Nothing that a guest or a user can see changes. */
        COMPILED_WHEN_HOT(5000),
        /** For testing the compiler. */
        COMPILED_AT_ONCE(1);

        private final int jumpsBeforeCompiling;

        Tier(int jumpsBeforeCompiling) {
            this.jumpsBeforeCompiling = jumpsBeforeCompiling;
        }
    }

    private final Tier tier;

    /** For a machine with no caches, on which every instruction takes one cycle. */
    public static Executable functional(Code code, Tier tier) {
        return new Executable(code, true, false, SoftTlb.UNCACHED_SHIFT, tier);
    }

    /** For a machine whose cache lines have two to the power of {@code lineShift} bytes. */
    public static Executable cached(Code code, int lineShift, Tier tier) {
        return new Executable(code, false, false, SoftTlb.blockShiftFor(lineShift), tier);
    }

    /** The same, but interpreted, and with the flags right after every instruction. */
    public static Executable observable(Code code, int lineShift) {
        return new Executable(code, false, true, SoftTlb.blockShiftFor(lineShift), Tier.INTERPRETED);
    }

    private Executable(Code code, boolean unitCosts, boolean keepsFlags, int blockShift, Tier tier) {
        Op[] ops = code.ops();
        FlagLiveness flags = new FlagLiveness(code, ops.length, keepsFlags);
        FloatUse floats = new FloatUse(code);
        this.code = code;
        this.tier = tier;
        this.steps = new Step[ops.length];
        for (int index = ops.length - 1; index >= 0; index--) {
            Op op = ops[index];
            op = op.setsFlags() && !op.readsFlags() && !flags.isLiveAfter(index) ? op.withoutFlags() : op;
            op = !keepsFlags && floats.isNeedless(op)
                    ? Op.of(Opcode.ADD, 0).withTarget(op.target()).withCycles(op.cycles())
                    : op;
            op = unitCosts && op.cycles() > 1 ? op.withCycles(1) : op;
            steps[index] = new Step(
                    op, index, code, blockShift, flags.isLiveBefore(index), lastReaderAfter(index, ops, flags));
            steps[index].next = steps[Math.min(index + 1, ops.length - 1)];
            steps[index].patience = tier.jumpsBeforeCompiling;
        }
        for (Step step : steps) {
            int destination = code.destinationOf(step.op);
            step.taken = destination == Code.NOWHERE ? step : steps[destination];
        }
    }

    /** The condition of the branch after an operation and any watch, if the flags are dead after it; else ALWAYS. */
    private Condition lastReaderAfter(int index, Op[] ops, FlagLiveness flags) {
        int reader = index + 1 < ops.length && ops[index + 1].opcode() == Opcode.WATCH ? index + 2 : index + 1;
        boolean isBranch = reader < ops.length && ops[reader].opcode() == Opcode.BRANCH;
        return isBranch && !flags.isLiveAfter(reader) ? ops[reader].condition() : Condition.ALWAYS;
    }

    /** A step has been jumped to so often that its patience has run out. */
    void heat(Step step) {
        if (tier == Tier.INTERPRETED) {
            step.patience = tier.jumpsBeforeCompiling;
        } else {
            RegionCompiler.compile(this, step);
        }
    }

    boolean hasBeenJumpedTo(Step step) {
        return step.patience != tier.jumpsBeforeCompiling || tier == Tier.COMPILED_AT_ONCE;
    }
}
