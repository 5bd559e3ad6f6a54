package lockstep.isa;

import java.util.ArrayList;
import java.util.List;
import lockstep.bytecode.Condition;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Operation;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.bytecode.Width;
import lockstep.object.RelocatableOp;
import lockstep.object.Value;

/** Collects the operations of one instruction. It is the vocabulary that meanings are written in. */
public final class Emitter {
    private final List<Draft> drafts = new ArrayList<>();
    private int nextTemporary = Registers.FIRST_TEMPORARY;
    private int exceptions = Registers.ZERO;

    /** An operation that has been emitted, and can still be refined. */
    public static final class Draft {
        private final Opcode opcode;
        private final Width width;
        private final int target;
        private final int left;
        private final Term right;
        private int third = Registers.ZERO;
        private boolean setsFlags;
        private Condition condition = Condition.ALWAYS;
        private Operation operation = IntegerOperation.NONE;

        private Draft(Opcode opcode, Width width, int target, int left, Term right) {
            this.opcode = opcode;
            this.width = width;
            this.target = target == Registers.ZERO ? Registers.DISCARD : target;
            this.left = left;
            this.right = right;
        }

        public Draft settingFlags() {
            setsFlags = true;
            return this;
        }

        public Draft with(int thirdRegister) {
            third = thirdRegister;
            return this;
        }

        public Draft when(Condition holds) {
            condition = holds;
            return this;
        }

        public int target() {
            return target;
        }

        private RelocatableOp finish(int cycles) {
            Op op = new Op(
                    opcode,
                    width,
                    target,
                    left,
                    right.register(),
                    right.scale(),
                    0,
                    third,
                    setsFlags,
                    condition,
                    operation,
                    cycles);
            return new RelocatableOp(op, right.constant());
        }
    }

    /** A scratch register that nothing else in this instruction uses. */
    public int temporary() {
        if (nextTemporary == Registers.DISCARD) {
            throw new IllegalStateException("an instruction needs more scratch registers than there are");
        }
        return nextTemporary++;
    }

    public Draft emit(Opcode opcode, Width width, int target, int left, Term right) {
        Draft draft = new Draft(opcode, width, target, left, right);
        drafts.add(draft);
        return draft;
    }

    /** Emits an operation that has only a right operand, and no result. */
    public void emit(Opcode opcode, Term operand) {
        emit(opcode, Width.W64, Registers.DISCARD, Registers.ZERO, operand);
    }

    /** Emits a 64-bit operation into a new scratch register, and returns that. */
    public int calculate(Opcode opcode, int left, Term right) {
        return emit(opcode, Width.W64, temporary(), left, right).target;
    }

    public Draft compute(Operation operation, Width width, int target, int left, Term right) {
        Draft draft = emit(Opcode.COMPUTE, width, target, left, right);
        draft.operation = operation;
        return draft;
    }

    /** Emits floating-point arithmetic, and adds the exceptions that it signals to the sticky flags. */
    public Draft computeFloat(Operation operation, Width width, int target, int left, Term right, int third) {
        signal(operation, width, left, right, third);
        return compute(operation, width, target, left, right).with(third);
    }

    /** Does only the second. Returns the scratch register that has those exceptions until the next such operation. */
    public int signal(Operation operation, Width width, int left, Term right, int third) {
        exceptions = exceptions == Registers.ZERO ? temporary() : exceptions;
        emit(Opcode.EXCEPTIONS, width, exceptions, left, right).with(third).operation = operation;
        emit(Opcode.OR, Width.W64, Registers.FLOAT_FLAGS, Registers.FLOAT_FLAGS, Term.register(exceptions));
        return exceptions;
    }

    public Draft move(Width width, int target, Term source) {
        return emit(Opcode.ADD, width, target, Registers.ZERO, source);
    }

    /** Adds to a register, leaving the flags alone. */
    public void adjust(int register, Term amount) {
        emit(Opcode.ADD, Width.W64, register, register, amount);
    }

    /** Sets the flags as {@code left - right} would. */
    public void compare(Width width, int left, Term right) {
        emit(Opcode.SUBTRACT, width, Registers.DISCARD, left, right).settingFlags();
    }

    /** A register that holds the term: its own if it is just a register, else a scratch one. */
    public int inRegister(Term term) {
        return term.isBareRegister() ? term.register() : move(Width.W64, temporary(), term).target;
    }

    /** Emits a memory operation. */
    public Draft access(Opcode opcode, Width width, int target, Address address) {
        return emit(opcode, width, target, address.base(), address.offset());
    }

    public int load(Width width, int target, Address address) {
        return access(Opcode.LOAD, width, target, address).target;
    }

    public void store(Width width, Address address, int source) {
        access(Opcode.STORE, width, Registers.DISCARD, address).with(source);
    }

    /** Makes the rest of the instruction atomic on the address. */
    public void lock(Width width, Address address) {
        access(Opcode.LOCK, width, Registers.DISCARD, address);
    }

    /** Emits a control operation. */
    public Draft jump(Opcode opcode, Address destination) {
        return emit(opcode, Width.W64, Registers.DISCARD, destination.base(), destination.offset());
    }

    public void branch(Condition condition, Value destination) {
        jump(Opcode.BRANCH, Address.of(destination)).when(condition);
    }

    public void fence(int ordering) {
        emit(Opcode.FENCE, Term.number(ordering));
    }

    /** Reads a control register into a new scratch register, and returns that. */
    public int readControl(int number) {
        return calculate(Opcode.READ_CONTROL, Registers.ZERO, Term.number(number));
    }

    public void writeControl(int number, int source) {
        emit(Opcode.WRITE_CONTROL, Width.W64, Registers.DISCARD, Registers.ZERO, Term.number(number))
                .with(source);
    }

    public void trap(Trap trap) {
        emit(Opcode.TRAP, Term.number(trap.code()));
    }

    /** The operations, of which the first carries the cost. An instruction that does nothing still gets one. */
    public List<RelocatableOp> finish(int cycles) {
        if (drafts.isEmpty()) {
            emit(Opcode.ADD, Term.ZERO);
        }
        List<RelocatableOp> ops = new ArrayList<>(drafts.size());
        for (Draft draft : drafts) {
            ops.add(draft.finish(ops.isEmpty() ? cycles : 0));
        }
        return ops;
    }
}
