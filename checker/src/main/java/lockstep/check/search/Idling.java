package lockstep.check.search;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.check.pool.SequencePool;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.step.StepListener;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.object.Role;

/**
 * Tells a thread that idles, as in {@code for (;;) sleep(1);}, from one that waits for something. Left to itself, the
 * second meets a branch that always goes the same way.
 */
final class Idling implements StepListener {
    private static final int MOST_MOVES = 1000;

    private final Code code;

    /** Where each branch has led. */
    private final Map<Long, Set<Integer>> branches = new HashMap<>();

    private Idling(Code code) {
        this.code = code;
    }

    /** Follows a thread from the state as it is. */
    static boolean isIdle(StateSpace space, GuestThread thread) {
        Idling idling = new Idling(space.state.code());
        SequencePool situations = new SequencePool();
        space.listening(idling, () -> {
            while (space.state.isAwake(thread)
                    && situations.size() < MOST_MOVES
                    && situations.size() == situations.intern(space.codec.viewOf(thread))) {
                space.stepper.advance(thread);
            }
        });
        return space.state.isAwake(thread)
                && situations.size() < MOST_MOVES
                && idling.branches.values().stream().allMatch(ways -> ways.size() > 1);
    }

    @Override
    public void after(GuestThread thread, int op, List<Event.Access> accesses) {
        Instruction instruction = code.instructionOf(op);
        boolean decides = instruction.lastOp().opcode().isBranch()
                && code.op(thread.context.pc).startsInstruction();
        if (decides && instruction.isWritten() && (!instruction.inLibrary() || instruction.has(Role.SYNCHRONISATION))) {
            branches.computeIfAbsent(instruction.address(), unused -> new HashSet<>())
                    .add(thread.context.pc);
        }
    }
}
