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

    /** Blocks that have been seen to run go first, so that the budget is spent on them. */
    private final Deque<Step> warm = new ArrayDeque<>();

    private final Deque<Step> cold = new ArrayDeque<>();

    /** Gathers about {@code budget} operations, the nearest first, but no routine that has never been called. */
    Region(Executable executable, Step head, int budget) {
        this.executable = executable;
        warm.add(head);
        entries.set(head.index);
        int count = 0;
        while (!(warm.isEmpty() && cold.isEmpty()) && count < budget) {
            Deque<Step> queue = warm.isEmpty() ? cold : warm;
            Step step = queue.remove();
            leaders.set(step.index);
            while (!members.get(step.index) && count++ < budget) {
                members.set(step.index);
                if (endsBlock(step)) {
                    follow(step, queue);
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

    /**
     * The steps at which the interpreter may hand over: the heads of loops and routines, and where computed jumps lead.
     * None needs a scratch register. More entries would tangle the loops, which HotSpot then compiles less well.
     */
    List<Step> entries() {
        return steps(entries);
    }

    /** Where a computed jump is expected to go, in the order of the program. */
    List<Step> destinationsOf(Step jump) {
        BitSet expected = (BitSet) (jump.op.opcode() == Opcode.RETURN ? returnSites : jump.destinations()).clone();
        expected.and(leaders);
        return steps(expected);
    }

    private void follow(Step last, Deque<Step> queue) {
        Opcode opcode = last.op.opcode();
        if (opcode.isBranch()) {
            queue.add(last.next);
        }
        boolean isTaken = executable.hasBeenJumpedTo(last.taken);
        if (executable.code.destinationOf(last.op) == Code.NOWHERE) {
            for (Step destination : steps(last.destinations())) {
                entries.set(destination.index);
                queue.add(destination);
            }
        } else if (isTaken || opcode != Opcode.CALL) {
            if (opcode == Opcode.CALL || last.taken.index <= last.index) {
                entries.set(last.taken.index);
            }
            (isTaken ? queue : cold).add(last.taken);
        }
        if (opcode == Opcode.CALL && (isTaken || executable.hasBeenJumpedTo(last.next))) {
            entries.set(last.next.index);
            returnSites.set(last.next.index);
            queue.add(last.next);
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
