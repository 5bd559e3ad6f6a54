package lockstep.cpu;

import lockstep.bytecode.Op;
import lockstep.link.Code;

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

    /**
     * Prepares code.
     *
     * @param unitCosts whether every instruction takes one cycle
     */
    public Executable(Code code, boolean unitCosts, Tier tier) {
        Op[] ops = code.ops();
        FlagLiveness flags = new FlagLiveness(code, ops.length);
        this.code = code;
        this.tier = tier;
        this.steps = new Step[ops.length];
        for (int index = ops.length - 1; index >= 0; index--) {
            Op op = ops[index];
            op = op.setsFlags() && !op.readsFlags() && !flags.isLiveAfter(index) ? op.withoutFlags() : op;
            op = unitCosts && op.cycles() > 1 ? op.withCycles(1) : op;
            steps[index] = new Step(op, index, code, flags.isLiveBefore(index));
            steps[index].next = steps[Math.min(index + 1, ops.length - 1)];
            steps[index].patience = tier.jumpsBeforeCompiling;
        }
        for (Step step : steps) {
            int destination = code.destinationOf(step.op);
            step.taken = destination == Code.NOWHERE ? step : steps[destination];
        }
    }

    /** A step has been jumped to so often that its patience has run out. */
    void heat(Step step) {
        if (tier == Tier.INTERPRETED) {
            step.patience = tier.jumpsBeforeCompiling;
        } else if (step.compiled == null) {
            RegionCompiler.compile(this, step);
        }
    }

    boolean hasBeenJumpedTo(Step step) {
        return step.patience != tier.jumpsBeforeCompiling || tier == Tier.COMPILED_AT_ONCE;
    }
}
