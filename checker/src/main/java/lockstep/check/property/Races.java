package lockstep.check.property;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;

/** Tells whether two accesses, which two threads are about to make, race. */
public final class Races {
    private static final Pattern LOCK_ROUTINE =
            Pattern.compile("(?i)(.*[_.])?(spin)?(acquire|release|lock|unlock|trylock)([_.].*)?");

    private final Program program;
    private final BitSet inLockRoutine = new BitSet();

    /** A thread, the operation that it is at, and what that will access. */
    public record Side(int thread, int op, List<Event.Access> accesses) {}

    /**
     * Lock routines are those that are called by a name such as {@code my_acquire} or {@code unlock}, and what they
     * call.
     */
    public Races(Scenario question) {
        this.program = question.program();
        Code code = program.code();
        Deque<Integer> pending = new ArrayDeque<>();
        question.lock()
                .ifPresent(lock -> pending.addAll(List.of(code.indexOf(lock.acquire()), code.indexOf(lock.release()))));
        for (Op op : code.ops()) {
            if (op.opcode() == Opcode.CALL
                    && code.destinationOf(op) != Code.NOWHERE
                    && LOCK_ROUTINE
                            .matcher(program.symbols().describe(op.constant()))
                            .matches()) {
                pending.add(code.destinationOf(op));
            }
        }
        while (!pending.isEmpty()) {
            int index = pending.remove();
            if (index != Code.NOWHERE && !inLockRoutine.get(index)) {
                inLockRoutine.set(index);
                Opcode opcode = code.op(index).opcode();
                pending.add(code.destinationOf(code.op(index)));
                boolean stops = opcode == Opcode.JUMP
                        || opcode == Opcode.RETURN
                        || opcode == Opcode.RESUME
                        || opcode == Opcode.EXIT;
                pending.add(stops ? Code.NOWHERE : index + 1);
            }
        }
    }

    public Optional<Violation> between(Side first, Side second) {
        if (first.thread() == second.thread() || isExempt(first.op()) || isExempt(second.op())) {
            return Optional.empty();
        }
        for (Event.Access a : first.accesses()) {
            for (Event.Access b : second.accesses()) {
                if (a.overlaps(b) && (a.isWrite() || b.isWrite()) && !(a.isAtomic() && b.isAtomic())) {
                    return Optional.of(Violation.of(
                            Violation.Kind.DATA_RACE,
                            describe(first, a) + " just as " + describe(second, b) + ", with nothing to order them"));
                }
            }
        }
        return Optional.empty();
    }

    private boolean isExempt(int op) {
        Instruction instruction = program.code().instructionOf(op);
        return inLockRoutine.get(op)
                || (instruction.inLibrary()
                        && !instruction.source().line().file().startsWith("libc/"));
    }

    private String describe(Side side, Event.Access access) {
        return "thread " + side.thread() + (access.isWrite() ? " writes " : " reads ")
                + program.symbols().describe(access.address()) + " ("
                + program.code().instructionOf(side.op()).source().line().position() + ")";
    }
}
