package lockstep.check.search;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.step.StepListener;
import lockstep.link.Code;

/** Follows what one thread does with the values that it loads from one place, through registers and memory. */
final class DataFlow implements StepListener {
    private final Code code;
    private final int thread;
    private final long address;
    private final int size;
    private final BitSet registers = new BitSet();
    private final Set<Long> bytes = new HashSet<>();

    /** Whether such a value has decided where the thread goes. */
    boolean decides;

    /** Whether the thread's latest store to the place was of such a value. */
    boolean storesItBack;

    /** Whether an atomic instruction of the thread's has changed memory, as one does that takes a lock. */
    boolean takesLock;

    DataFlow(Code code, int thread, long address, int size) {
        this.code = code;
        this.thread = thread;
        this.address = address;
        this.size = size;
    }

    @Override
    public void after(GuestThread mover, int start, List<Event.Access> accesses) {
        if (mover.id != thread) {
            return;
        }
        takesLock |= accesses.size() > 1
                && accesses.get(1).isAtomic()
                && accesses.get(1).isWrite()
                && accesses.get(0).value() != accesses.get(1).value();
        Iterator<Event.Access> made = accesses.iterator();
        long instruction = code.instructionOf(start).address();
        for (int index = start; index < code.size() && code.instructionOf(index).address() == instruction; index++) {
            Op op = code.op(index);
            boolean isAccess = op.opcode().kind() == Opcode.Kind.MEMORY && op.opcode() != Opcode.LOCK;
            if (isAccess && !made.hasNext()) {
                // The rest of the instruction is the next unit's.
                return;
            }
            if (isAccess) {
                access(op, made.next());
            } else {
                compute(op);
            }
        }
    }

    private void access(Op op, Event.Access access) {
        LongStream touched = LongStream.range(access.address(), access.address() + access.size());
        if (!access.isWrite()) {
            registers.set(op.target(), access.overlaps(address, size) || touched.anyMatch(bytes::contains));
            return;
        }
        boolean isDerived = registers.get(op.third());
        touched.forEach(isDerived ? bytes::add : bytes::remove);
        storesItBack = access.overlaps(address, size) ? isDerived : storesItBack;
    }

    private void compute(Op op) {
        boolean isDerived = !op.cancelsItself()
                && (registers.get(op.left())
                        || registers.get(op.right())
                        || registers.get(op.third())
                        || (op.readsFlags() && registers.get(Registers.FLAG_RESULT)));
        decides |= isDerived && op.opcode().kind() == Opcode.Kind.CONTROL;
        registers.set(op.target(), isDerived);
        if (op.setsFlags()) {
            registers.set(Registers.FLAG_RESULT, isDerived);
        }
    }
}
