package lockstep.expression;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;

/** The instructions from one label of the code up to the next. A compiler's own labels do not count. */
public record Routine(Program program, long start) {
    public static Routine around(Instruction instruction, Program program) {
        return new Routine(
                program,
                program.symbols()
                        .containing(instruction.address())
                        .map(Symbols.Entry::value)
                        .orElse(instruction.address()));
    }

    public String name() {
        return program.symbols().describe(start);
    }

    public List<Instruction> instructions() {
        return from(program.code().instructionAt(start))
                .takeWhile(instruction -> around(instruction, program).start == start)
                .toList();
    }

    /**
     * The first instruction after a compiler's prologue, where the arguments are in their places. As for gdb, only a
     * routine that sets up a frame pointer has one.
     */
    public Instruction body() {
        Instruction first = program.code().instructionAt(start);
        if (!first.isCompiled()) {
            return first;
        }
        List<Instruction> prologue = from(first)
                .takeWhile(instruction -> CodeLocations.onOneLine(instruction, first)
                        && instruction.ops().stream().allMatch(Routine::couldBuildFrame))
                .toList();
        boolean hasFramePointer = prologue.stream()
                .flatMap(instruction -> instruction.ops().stream())
                .anyMatch(op ->
                        op.target() == Registers.RBP && (op.left() == Registers.RSP || op.right() == Registers.RSP));
        return hasFramePointer ? from(first).skip(prologue.size()).findFirst().orElse(first) : first;
    }

    /** An instruction and those that follow it in its file. */
    public Stream<Instruction> from(Instruction first) {
        List<Instruction> all = program.code().instructions();
        int index = Collections.binarySearch(all, first, Comparator.comparingLong(Instruction::address));
        return all.subList(index, all.size()).stream().takeWhile(Instruction::isWritten);
    }

    private static boolean couldBuildFrame(Op op) {
        return op.opcode().kind() == Opcode.Kind.ARITHMETIC
                || (op.opcode() == Opcode.STORE && op.left() != Registers.ZERO);
    }
}
