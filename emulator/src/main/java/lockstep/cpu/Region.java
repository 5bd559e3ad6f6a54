package lockstep.cpu;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;

/** The code that is compiled as one JVM method: the basic blocks that can be reached from a hot step. */
final class Region {
    private final Executable executable;
    private final BitSet members = new BitSet();
    private final BitSet leaders = new BitSet();
    private final BitSet entries = new BitSet();
    private final BitSet returnSites = new BitSet();

    /** Gathers about {@code budget} operations, the nearest first, but none after a jump that has never been taken. */
    Region(Executable executable, Step head, int budget) {
        this.executable = executable;
        Deque<Step> pending = new ArrayDeque<>(List.of(head));
        entries.set(head.index);
        int count = 0;
        while (!pending.isEmpty() && count < budget) {
            Step step = pending.remove();
            leaders.set(step.index);
            while (!members.get(step.index) && count++ < budget) {
                members.set(step.index);
                if (endsBlock(step)) {
                    follow(step, pending);
                    break;
                }
                step = step.next;
            }
        }
        leaders.or(entries);
        leaders.and(members);
        entries.and(members);
        returnSites.and(members);
    }

    static boolean endsBlock(Step step) {
        return step.key == Step.STOP || step.op.opcode().kind() == Opcode.Kind.CONTROL;
    }

    /** The blocks, in the order of the program. */
    List<List<Step>> blocks() {
        List<List<Step>> blocks = new ArrayList<>();
        for (Step leader : steps(leaders)) {
            List<Step> block = new ArrayList<>(List.of(leader));
            for (Step step = leader;
                    !endsBlock(step) && members.get(step.index + 1) && !leaders.get(step.index + 1); ) {
                step = step.next;
                block.add(step);
            }
            blocks.add(block);
        }
        return blocks;
    }

    /** The steps at which the interpreter may hand over: those that jumps lead to. None needs a scratch register. */
    List<Step> entries() {
        return steps(entries);
    }

    List<Step> returnSites() {
        return steps(returnSites);
    }

    private void follow(Step last, Deque<Step> pending) {
        Opcode opcode = last.op.opcode();
        if (opcode.isBranch()) {
            pending.add(last.next);
        }
        if (executable.code.destinationOf(last.op) != Code.NOWHERE && executable.hasBeenJumpedTo(last.taken)) {
            entries.set(last.taken.index);
            pending.add(last.taken);
        }
        if (opcode == Opcode.CALL && executable.hasBeenJumpedTo(last.next)) {
            entries.set(last.next.index);
            returnSites.set(last.next.index);
            pending.add(last.next);
        }
    }

    private List<Step> steps(BitSet indexes) {
        List<Step> steps = new ArrayList<>();
        for (int index = indexes.nextSetBit(0); index >= 0; index = indexes.nextSetBit(index + 1)) {
            steps.add(executable.steps[index]);
        }
        return steps;
    }
}
