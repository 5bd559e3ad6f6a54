package lockstep.cpu;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.link.Code;
import lockstep.link.FloatUse;
import lockstep.link.Instruction;
import lockstep.object.Role;

/** Finds the registers whose values may still matter at each operation. States that differ only in others are one. */
public final class Liveness {
    /**
     * It stands for the floating-point arguments of a routine that formats them. They are live from where the caller
     * says, in %al, that there are some.
     */
    private static final int VARIADIC_FLOATS = Registers.COUNT;

    private final Code code;
    private final Op[] ops;
    private final BitSet[] liveBefore;
    private final AtomicReferenceArray<int[]> listed;
    private final BitSet returnSites = new BitSet();
    private final BitSet everything;
    private final BitSet floatArguments = new BitSet();
    private final BitSet environment = new BitSet();
    private final BitSet kept;
    private final boolean guesses;

    /** Whether any call may give floats to such a routine. */
    private boolean passesFloats;

    /** Takes registers that matter everywhere, because something outside the program reads them. */
    public Liveness(Code code, BitSet watched) {
        this(code, watched, false);
    }

    /**
     * The same for one who watches whether a register that is said to be dead is used after all. It can then guess what
     * a call through a pointer reads.
     */
    public static Liveness guessed(Code code, BitSet watched) {
        return new Liveness(code, watched, true);
    }

    private Liveness(Code code, BitSet watched, boolean guesses) {
        this.guesses = guesses;
        this.code = code;
        this.ops = code.ops();
        this.kept = (BitSet) watched.clone();
        IntStream.of(Registers.RSP, Registers.FS_BASE, Registers.INTERRUPTS_OFF).forEach(kept::set);
        this.liveBefore = Stream.generate(BitSet::new).limit(ops.length + 1L).toArray(BitSet[]::new);
        this.listed = new AtomicReferenceArray<>(ops.length);
        this.everything = new FloatUse(code).registers().get(0, Registers.FIRST_TEMPORARY);
        IntStream.range(0, Registers.FLOAT_ARGUMENTS)
                .map(Registers::vector)
                .filter(everything::get)
                .forEach(floatArguments::set);
        IntStream.of(Registers.FLOAT_MODE, Registers.FLOAT_FLAGS)
                .filter(everything::get)
                .forEach(environment::set);
        returnSites.set(code.indexOf(code.exitAddress(false)));
        returnSites.set(code.indexOf(code.exitAddress(true)));
        IntStream.range(0, ops.length)
                .filter(index -> ops[index].opcode() == Opcode.CALL)
                .forEach(index -> returnSites.set(index + 1));
        passesFloats = IntStream.range(0, ops.length).anyMatch(this::callsAnything);
        boolean changed = true;
        while (changed) {
            changed = sweep();
        }
    }

    public boolean isReturnSite(int index) {
        return returnSites.get(index);
    }

    /** The live registers but the flags, in order. */
    public int[] before(int index) {
        if (listed.get(index) == null) {
            BitSet live = (BitSet) liveBefore[index].clone();
            live.or(kept);
            if (live.get(VARIADIC_FLOATS) && passesFloats) {
                live.or(floatArguments);
            }
            live.clear(VARIADIC_FLOATS);
            listed.set(index, withoutFlags(live));
        }
        return listed.get(index);
    }

    public static int[] withoutFlags(BitSet registers) {
        return registers.stream()
                .filter(register -> register != Registers.ZERO
                        && register != Registers.FLAG_RESULT
                        && register != Registers.FLAG_CARRIES)
                .toArray();
    }

    /** Whether a thread at an operation would do the same with either set of registers. */
    public boolean areAlike(int index, long[] first, long[] second) {
        return IntStream.of(before(index)).allMatch(register -> first[register] == second[register])
                && (!liveBefore[index].get(Registers.FLAG_RESULT) || Flags.read(first) == Flags.read(second));
    }

    /** A sanitizer looks at what a routine of the library is given and returns, even if no instruction does. */
    private void addWhatVerbsRead(int index, BitSet live) {
        Instruction instruction = code.instructionOf(index);
        if (instruction.annotations().verb() != null) {
            live.set(Registers.RDI);
        }
        if (ops[index].opcode() == Opcode.RETURN && instruction.has(Role.SYNCHRONISATION)) {
            live.set(Registers.RAX);
        }
    }

    private void addFloatsThatKernelReads(int index, BitSet live) {
        live.or(environment);
        if (code.instructionOf(index).has(Role.FORMATS)) {
            live.set(VARIADIC_FLOATS);
        } else if (code.isRiscV(index) && everything.get(Registers.FIRST_VECTOR)) {
            live.set(Registers.FIRST_VECTOR);
        }
    }

    /** Takes what is live after an operation, which may pass a float or tell how many are passed. */
    private void settleVariadicFloats(int index, BitSet live) {
        Op op = ops[index];
        if (op.target() == Registers.RAX && !code.instructionOf(index).inLibrary()) {
            live.clear(VARIADIC_FLOATS);
            if (!op.cancelsItself() && !(op.loadsConstant() && op.constant() == 0)) {
                live.or(floatArguments);
                passesFloats = true;
            }
        } else if (floatArguments.get(op.target())) {
            live.set(op.target());
            passesFloats = true;
        }
    }

    /** Whether an operation of the user's could go to any routine, with anything in %al. */
    private boolean callsAnything(int index) {
        Op op = ops[index];
        return (op.opcode() == Opcode.CALL || op.opcode() == Opcode.JUMP)
                && code.targetOf(index) == Code.NOWHERE
                && !code.instructionOf(index).inLibrary();
    }

    private boolean sweep() {
        BitSet afterReturn = new BitSet();
        returnSites.stream().forEach(site -> afterReturn.or(liveBefore[site]));
        if (code.isRiscV(ops.length - 1)
                && code.instructionOf(ops.length - 1).address() >= code.exitAddress(true) + Code.RESERVED_BYTES) {
            // A return may cross a bridge, which moves the result.
            IntStream.of(Registers.RAX, Registers.RDX, Registers.RDI, Registers.RSI)
                    .forEach(afterReturn::set);
        }
        boolean changed = false;
        for (int index = ops.length - 1; index >= 0; index--) {
            BitSet live = after(index, afterReturn);
            if (live.get(VARIADIC_FLOATS)) {
                settleVariadicFloats(index, live);
            }
            transfer(index, live);
            if (ops[index].opcode() == Opcode.SYSTEM_CALL) {
                addFloatsThatKernelReads(index, live);
            }
            addWhatVerbsRead(index, live);
            changed |= !live.equals(liveBefore[index]);
            liveBefore[index] = live;
        }
        return changed;
    }

    private BitSet after(int index, BitSet afterReturn) {
        Op op = ops[index];
        BitSet live = (BitSet) kept.clone();
        boolean isControl = op.opcode().kind() == Opcode.Kind.CONTROL;
        if (guesses && op.opcode() == Opcode.CALL && code.targetOf(index) == Code.NOWHERE) {
            IntStream.of(Registers.RDI, Registers.RSI, Registers.RA).forEach(live::set);
            Registers.SAVED.forEach(live::set);
        } else if (op.opcode() == Opcode.INTERRUPT) {
            live.or(everything);
        } else if (isControl) {
            int destination = code.destinationOf(op);
            live.or(
                    destination != Code.NOWHERE
                            ? liveBefore[destination]
                            : op.opcode() == Opcode.RETURN ? afterReturn : everything);
        }
        if (isControl ? op.opcode().isBranch() : op.opcode() != Opcode.EXIT && op.opcode() != Opcode.TRAP) {
            live.or(liveBefore[index + 1]);
        }
        if (code.mayRunExitHandlers(index)) {
            everything.stream().filter(Registers::belongsToThread).forEach(live::set);
        }
        return live;
    }

    /** Arithmetic whose result nobody uses reads nothing, so a count of tries that is never looked at is dead too. */
    private void transfer(int index, BitSet live) {
        Op op = ops[index];
        boolean matters = guesses
                || op.opcode().kind() != Opcode.Kind.ARITHMETIC
                || op.operation().canFault()
                || live.get(op.target())
                || (op.setsFlags() && live.get(Registers.FLAG_RESULT));
        live.clear(op.target());
        if (op.replacesFlags()) {
            live.clear(Registers.FLAG_RESULT);
        }
        if (matters) {
            live.set(op.left());
            live.set(op.right());
            live.set(op.third());
        }
        if (op.readsFlags()) {
            live.set(Registers.FLAG_RESULT);
        }
        if (op.opcode() == Opcode.SYSTEM_CALL) {
            CallingConvention convention = CallingConvention.of(op);
            live.set(convention.numberRegister());
            Instruction instruction = code.instructionOf(index);
            boolean ends = guesses && (instruction.has(Role.EXIT) || instruction.has(Role.ABORTS));
            convention
                    .arguments()
                    .subList(0, ends ? 1 : convention.arguments().size())
                    .forEach(live::set);
        }
    }
}
