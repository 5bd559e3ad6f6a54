package lockstep.view;

import java.util.ArrayList;
import java.util.List;
import lockstep.bytecode.Opcode;
import lockstep.expression.CodeLocations;
import lockstep.expression.Frame;
import lockstep.expression.Routine;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.request.Refusal;
import lockstep.source.SourceLine;
import lockstep.text.PlainText;

/** Lists instructions as they were written, with an arrow at the one that a thread runs next. */
public record Disassembly(Frame frame) {
    /** The routine that an instruction is in. Each run of instructions from one line of C comes under that line. */
    public String routineOf(Instruction inside) {
        if (!inside.isWritten()) {
            throw new Refusal("this is a call or a return between routines; :stepi goes on");
        }
        Program program = frame.scene().program();
        Routine routine = Routine.around(inside, program);
        StringBuilder text = new StringBuilder(PlainText.visible(routine.name()) + ":\n");
        Instruction previous = null;
        for (Instruction instruction : inside.isCompiled() ? routine.instructions() : withItsLoops(routine)) {
            if (instruction.isCompiled() && (previous == null || !CodeLocations.onOneLine(previous, instruction))) {
                SourceLine line = instruction.origin();
                text.append(PlainText.visible(line.shortPosition() + "  "
                                        + line.text().strip())
                                .strip())
                        .append('\n');
            }
            text.append(row(instruction)).append('\n');
            previous = instruction;
        }
        return text.toString();
    }

    public String row(Instruction instruction) {
        Program program = frame.scene().program();
        boolean isNext = frame.scene().context(frame.thread()).isPresent()
                && frame.instruction().address() == instruction.address();
        // A compiler's labels are not shown, so a jump to one says where that is.
        int destination = program.code().destinationOf(instruction.lastOp());
        String goal = destination == Code.NOWHERE || instruction.lastOp().opcode() == Opcode.CALL
                ? ""
                : program.symbols()
                        .describe(program.code().instructionOf(destination).address());
        String source = PlainText.assembly(instruction);
        return ((isNext ? "=> " : "   ") + Format.address(instruction.address(), program) + ":  " + source
                        + (source.endsWith(goal) ? "" : " <" + PlainText.visible(goal) + ">"))
                .stripTrailing();
    }

    /** In assembly, a label that the code before it runs into, or jumps to, starts no new routine. */
    private List<Instruction> withItsLoops(Routine routine) {
        Code code = frame.scene().program().code();
        List<Instruction> instructions = new ArrayList<>();
        long reach = routine.start();
        for (Instruction instruction :
                routine.from(code.instructionAt(routine.start())).toList()) {
            boolean runsOn = instructions.isEmpty()
                    || instructions
                            .get(instructions.size() - 1)
                            .lastOp()
                            .opcode()
                            .mayFallThrough();
            boolean isLabelled =
                    Routine.around(instruction, frame.scene().program()).start() == instruction.address();
            if (isLabelled && !runsOn && instruction.address() > reach) {
                break;
            }
            instructions.add(instruction);
            int destination = code.destinationOf(instruction.lastOp());
            if (instruction.lastOp().opcode().isBranch() && destination != Code.NOWHERE) {
                reach = Math.max(reach, code.instructionOf(destination).address());
            }
        }
        return instructions;
    }
}
