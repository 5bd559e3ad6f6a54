package lockstep.sanitize;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.memory.AddressSpace;
import lockstep.object.Role;

/**
 * Tells from a program's code which part of a stack is in use. A routine, here, is all the operations that jumps join
 * together.
 */
public final class Frames {
    /** x86-64 lets a routine that calls no other keep so many bytes below the stack pointer. */
    private static final int RED_ZONE = 128;

    private final Code code;
    private final int[] routines;

    /** These are by routine. */
    private final BitSet calls = new BitSet();

    private final BitSet reachesBelow = new BitSet();
    private final BitSet takesAddresses = new BitSet();
    private final BitSet setsStackPointer = new BitSet();
    private final BitSet hasFramePointer = new BitSet();

    /** The last steps of main, and the exit. The program is as good as over there, so its frames are left alone. */
    private final BitSet farewell = new BitSet();

    private final BitSet padding = new BitSet();

    /** If a thread can move to another stack, the stack pointer says nothing of what is in use. */
    private final boolean switchesStacks;

    public Frames(Program program) {
        this.code = program.code();
        this.routines = IntStream.range(0, code.size()).toArray();
        for (int index = 0; index < routines.length; index++) {
            joinWithSuccessors(index, program.symbols());
        }
        Arrays.setAll(routines, this::routineOf);
        for (int index = 0; index < routines.length; index++) {
            examine(index);
        }
        findPadding(program.symbols());
        setsStackPointer.andNot(hasFramePointer);
        this.switchesStacks = !setsStackPointer.isEmpty();
        if (program.entry().kind() == Program.Entry.Kind.MAIN) {
            findFarewell(routines[code.indexOf(program.entry().address())]);
        }
    }

    public boolean switchesStacks() {
        return switchesStacks;
    }

    /**
     * The lowest address of a thread's stack that another may use. The frame of a routine that takes no address does
     * not count, so it cannot hide one that was there before.
     */
    public long floorOf(int stack, Context context) {
        long pointer = context.registers[Registers.RSP];
        if (switchesStacks || (stack == 0 && farewell.get(context.pc)) || !isIn(stack, pointer)) {
            return AddressSpace.stackBottom(stack);
        }
        int routine = routines[context.pc];
        boolean hasRedZone = reachesBelow.get(routine)
                || !(calls.get(routine) || code.instructionOf(context.pc).inLibrary());
        long floor = pointer - (hasRedZone ? RED_ZONE : 0);
        return lends(context.pc) ? floor : Math.max(floor, context.lentAbove);
    }

    /** Whether the routine of an operation takes the address of anything in its frame. */
    boolean lends(int index) {
        return takesAddresses.get(routines[index]);
    }

    /** The same for a stack whose thread has ended. The arguments of main, which lie above its frame, outlive it. */
    public static long floorOfEnded(int stack, long firstStackPointer) {
        return stack == 0 ? firstStackPointer : AddressSpace.stackTop(stack);
    }

    /** Whether nothing below the stack pointer is of any use after the return that a thread is at. */
    boolean returnClears(int stack, Context context, Op op) {
        int site = code.indexOf(op.address(context.registers));
        return !switchesStacks
                && site != Code.NOWHERE
                && !reachesBelow.get(routines[site])
                && !(stack == 0 && farewell.get(context.pc))
                && isIn(stack, context.registers[Registers.RSP]);
    }

    /** Whether a store is the push of %rax with which a compiler makes room for a local, and so writes nothing. */
    boolean onlyMakesRoom(int index) {
        return padding.get(index);
    }

    private static boolean isIn(int stack, long address) {
        return address >= AddressSpace.stackBottom(stack) && address < AddressSpace.stackTop(stack);
    }

    /** A call just before a label may be one that never returns. */
    private void joinWithSuccessors(int index, Symbols symbols) {
        Op op = code.op(index);
        boolean goesOn = index + 1 < routines.length && op.opcode().mayFallThrough();
        if (op.opcode() == Opcode.CALL && goesOn) {
            long next = code.instructionOf(index + 1).address();
            goesOn = symbols.containing(next)
                    .filter(label -> label.value() == next)
                    .isEmpty();
        }
        if (goesOn) {
            routines[routineOf(index + 1)] = routineOf(index);
        }
        int destination = op.opcode() == Opcode.CALL ? Code.NOWHERE : code.destinationOf(op);
        if (destination != Code.NOWHERE
                && code.instructionOf(destination).inLibrary()
                        == code.instructionOf(index).inLibrary()) {
            routines[routineOf(destination)] = routineOf(index);
        }
    }

    private int routineOf(int index) {
        int root = index;
        while (routines[root] != root) {
            routines[root] = routines[routines[root]];
            root = routines[root];
        }
        return root;
    }

    private void examine(int index) {
        Op op = code.op(index);
        Instruction instruction = code.instructionOf(index);
        int routine = routines[index];
        if (op.opcode() == Opcode.CALL) {
            calls.set(routine);
        }
        // Of the library, only a lock could lend its frame to another thread.
        if (takesAddress(op) && (!instruction.inLibrary() || instruction.has(Role.SYNCHRONISATION))) {
            takesAddresses.set(routine);
        }
        if (instruction.inLibrary()) {
            return;
        }
        if (op.target() == Registers.RBP
                && op.opcode() == Opcode.ADD
                && (op.left() == Registers.RSP || op.right() == Registers.RSP)) {
            hasFramePointer.set(routine);
        }
        if (op.left() == Registers.RSP
                && op.constant() < 0
                && instruction.ops().stream().noneMatch(each -> each.target() == Registers.RSP)) {
            reachesBelow.set(routine);
        }
        if (op.target() == Registers.RSP && (op.left() != Registers.RSP || op.opcode() == Opcode.LOAD)) {
            setsStackPointer.set(routine);
        }
    }

    /** To set up a frame, or to save the frame pointer, takes none. */
    private static boolean takesAddress(Op op) {
        if (op.opcode().kind() == Opcode.Kind.ARITHMETIC) {
            return !isFramesOwn(op.target()) && (isFramesOwn(op.left()) || isFramesOwn(op.right()));
        }
        return op.third() == Registers.RSP || (op.third() == Registers.RBP && op.left() != Registers.RSP);
    }

    private static boolean isFramesOwn(int register) {
        return register == Registers.RSP || register == Registers.RBP;
    }

    private void findPadding(Symbols symbols) {
        boolean isPrologue = false;
        for (Instruction instruction : code.instructions()) {
            long address = instruction.address();
            isPrologue = instruction.isCompiled()
                    && (isPrologue
                            || symbols.containing(address)
                                    .filter(label -> label.value() == address)
                                    .isPresent());
            Op first = instruction.ops().get(0);
            if (isPrologue
                    && first.opcode() == Opcode.STORE
                    && first.left() == Registers.RSP
                    && first.third() == Registers.RAX) {
                padding.set(code.indexOf(address));
            }
            isPrologue &= instruction.lastOp().target() == Registers.RSP
                    || instruction.lastOp().target() == Registers.RBP;
        }
    }

    private void findFarewell(int main) {
        boolean isLast = false;
        for (int index = routines.length - 1; index >= 0; index--) {
            Opcode opcode = code.op(index).opcode();
            isLast = opcode == Opcode.RETURN ? routines[index] == main : isLast && opcode.kind() != Opcode.Kind.CONTROL;
            farewell.set(index, isLast || opcode == Opcode.EXIT);
        }
    }
}
