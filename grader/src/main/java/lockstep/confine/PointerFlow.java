package lockstep.confine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.source.Span;

/**
 * Follows the addresses of data that a driver's code names, through its registers. One that may get any further counts
 * as handed over, so a doubt never goes against a student.
 */
final class PointerFlow {
    /** RISC-V makes an address from two parts, of which the first is within this distance of it. */
    private static final long LOW_PART = 1 << 12;

    /** After so many additions a pointer is taken to stay in its variable, as it does in a loop. */
    private static final int MOST_ADDITIONS = 3;

    private static final Set<Integer> X86_RESULTS = Set.of(Registers.RAX, Registers.RDX);
    private static final Set<Integer> RISC_V_RESULTS = Set.of(Registers.RDI, Registers.RSI);

    private final Code code;
    private final Predicate<Instruction> isStudents;
    private final Set<Long> accessed = new HashSet<>();
    private final Set<Long> handedOver = new HashSet<>();
    private final Set<Span> sources = new HashSet<>();
    private final Set<Pointer> seen = new HashSet<>();
    private final Deque<Pointer> pending = new ArrayDeque<>();

    /** An address in a register, just before an operation. It comes from the operation {@code origin}. */
    private record Pointer(int index, int register, long address, int additions, int origin) {}

    /** Follows those from {@code start} up to {@code end}. */
    PointerFlow(Code code, Predicate<Instruction> isStudents, long start, long end) {
        this.code = code;
        this.isStudents = isStudents;
        for (int index = 0; index < code.size(); index++) {
            Op op = code.op(index);
            if (!isDrivers(index) || op.constant() < start - LOW_PART || op.constant() >= end + LOW_PART) {
                continue;
            }
            if (op.opcode().kind() == Opcode.Kind.MEMORY) {
                accessed.add(op.constant());
            } else if (op.opcode().kind() == Opcode.Kind.ARITHMETIC) {
                visit(new Pointer(index + 1, op.target(), op.constant(), 0, index));
            }
        }
        while (!pending.isEmpty()) {
            follow(pending.remove());
        }
    }

    /** The addresses that the driver itself reads or writes. */
    Set<Long> accessed() {
        return accessed;
    }

    /** Those that the student's code, the library or the kernel may get. */
    Set<Long> handedOver() {
        return handedOver;
    }

    /** The instructions that those come from. */
    Set<Span> sourcesOfHandedOver() {
        return sources;
    }

    private void handOver(Pointer pointer) {
        handedOver.add(pointer.address());
        sources.add(code.instructionOf(pointer.origin()).source());
    }

    private void follow(Pointer pointer) {
        Op op = code.op(pointer.index());
        int register = pointer.register();
        boolean isRead =
                !op.cancelsItself() && (op.left() == register || op.right() == register || op.third() == register);
        boolean isTaken = op.opcode() == Opcode.SYSTEM_CALL
                ? CallingConvention.of(op).arguments().contains(register)
                : isRead && !isDrivers(pointer.index());
        // A shim only passes on what it is given.
        if (isTaken && code.instructionOf(pointer.index()).isWritten()) {
            handOver(pointer);
        } else if (op.opcode().kind() == Opcode.Kind.CONTROL) {
            jump(pointer, op);
        } else {
            if (isRead) {
                use(pointer, op);
            }
            if (op.target() != register && op.opcode().mayFallThrough()) {
                visit(pointer, pointer.index() + 1);
            }
        }
    }

    private void use(Pointer pointer, Op op) {
        if (op.opcode().kind() == Opcode.Kind.ARITHMETIC) {
            boolean adds = op.opcode() == Opcode.ADD && op.constant() != 0 && pointer.additions() < MOST_ADDITIONS;
            boolean completes = adds && code.isRiscV(pointer.index()) && pointer.address() % LOW_PART == 0;
            visit(new Pointer(
                    pointer.index() + 1,
                    op.target(),
                    pointer.address() + (adds ? op.constant() : 0),
                    pointer.additions() + (adds ? 1 : 0),
                    completes ? pointer.index() : pointer.origin()));
        } else if (op.third() == pointer.register() || op.opcode().kind() == Opcode.Kind.SYSTEM) {
            handOver(pointer);
        } else {
            accessed.add(pointer.address() + op.constant());
        }
    }

    /** Only the driver's own routines may look at the registers that a routine must keep. */
    private void jump(Pointer pointer, Op op) {
        int index = pointer.index();
        int target = code.targetOf(index);
        boolean isSaved = Registers.SAVED.contains(pointer.register());
        boolean isCall = op.opcode() == Opcode.CALL;
        if (op.opcode() == Opcode.RETURN) {
            if (isDrivers(index) && (code.isRiscV(index) ? RISC_V_RESULTS : X86_RESULTS).contains(pointer.register())) {
                handOver(pointer);
            }
        } else if (target == Code.NOWHERE) {
            if (!(isCall && isSaved)) {
                handOver(pointer);
            }
        } else if (!isSaved || isDrivers(target)) {
            visit(pointer, target);
        }
        if (op.opcode().mayFallThrough()) {
            visit(pointer, index + 1);
        }
    }

    private boolean isDrivers(int index) {
        Instruction instruction = code.instructionOf(index);
        return !instruction.inLibrary() && !isStudents.test(instruction);
    }

    private void visit(Pointer pointer, int next) {
        visit(new Pointer(next, pointer.register(), pointer.address(), pointer.additions(), pointer.origin()));
    }

    private void visit(Pointer pointer) {
        // A scratch register holds nothing from one instruction to the next.
        boolean lasts = pointer.index() < code.size()
                && pointer.register() != Registers.DISCARD
                && (pointer.register() < Registers.FIRST_TEMPORARY
                        || !code.op(pointer.index()).startsInstruction());
        if (lasts && seen.add(pointer)) {
            pending.add(pointer);
        }
    }
}
