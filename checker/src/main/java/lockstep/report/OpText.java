package lockstep.report;

import java.util.Locale;
import java.util.StringJoiner;
import lockstep.bytecode.Condition;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.bytecode.Width;
import lockstep.isa.ostep.Ostep;
import lockstep.isa.riscv.FloatRegisters;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.isa.x86.X86;
import lockstep.isa.x86.X86Registers;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.object.Spelling;

/** Writes an operation as {@code target = opcode.width left, right}. */
final class OpText {
    private final Program program;
    private final Spelling spelling;

    OpText(Program program, Spelling spelling) {
        this.spelling = spelling;
        this.program = program;
    }

    String of(Op op) {
        String target = op.target() == Registers.DISCARD ? "" : register(op.target()) + " = ";
        String name = switch (op.opcode()) {
            case COMPUTE -> op.operation().name();
            case EXCEPTIONS -> "exceptions_of_" + op.operation().name();
            default -> op.opcode().name();
        };
        boolean isMove = op.opcode() == Opcode.ADD && op.left() == Registers.ZERO && !op.setsFlags();
        String head = lower(isMove ? "move" : name)
                + (op.width() == Width.W64 ? "" : "." + lower(op.width().name()));
        String operands = switch (op.opcode().kind()) {
            case ARITHMETIC -> (isMove ? "" : register(op.left()) + ", ") + sum(Registers.ZERO, op);
            case MEMORY -> "[" + sum(op.left(), op) + "]";
            case CONTROL -> sum(op.left(), op);
            case SYSTEM -> op.opcode() == Opcode.TRAP ? lower(Trap.of(op).name()) : sum(op.left(), op);
        };
        boolean stores = op.opcode() == Opcode.STORE || op.opcode() == Opcode.STORE_CONDITIONAL;
        return target + head + " " + operands
                + (op.third() != Registers.ZERO || stores ? ", " + register(op.third()) : "")
                + (op.condition() == Condition.ALWAYS
                        ? ""
                        : " if " + lower(op.condition().name()))
                + (op.setsFlags() ? "  (flags)" : "");
    }

    private String sum(int base, Op op) {
        StringJoiner terms = new StringJoiner(" + ");
        if (base != Registers.ZERO) {
            terms.add(register(base));
        }
        if (op.right() != Registers.ZERO) {
            terms.add(register(op.right()) + (op.scale() == 0 ? "" : "*" + (1 << op.scale())));
        }
        if (op.constant() != 0 || terms.length() == 0) {
            boolean isAddress = op.constant() >= Layout.CODE_START
                    && (op.constant() < program.layout().dataEnd()
                            || program.layout().hasCells());
            terms.add(isAddress ? program.symbols().describe(op.constant()) : Long.toString(op.constant()));
        }
        return terms.toString().replace("+ -", "- ");
    }

    private String register(int number) {
        if (number >= Registers.FIRST_TEMPORARY) {
            return "tmp" + (number - Registers.FIRST_TEMPORARY);
        }
        if (spelling.isRiscV() && FloatRegisters.nameOf(number).isPresent()) {
            return FloatRegisters.nameOf(number).get();
        }
        if (number >= Registers.FIRST_VECTOR && number < Registers.FIRST_SAVED_FLOAT) {
            int half = number - Registers.FIRST_VECTOR;
            return "xmm" + half / 2 + (half % 2 == 0 ? ".low" : ".high");
        }
        return switch (number) {
            case Registers.ZERO -> "0";
            case Registers.DIRECTION -> "direction";
            case Registers.INTERRUPTS_OFF -> "interrupts_off";
            case Registers.FLOAT_MODE -> "float_mode";
            case Registers.FLOAT_FLAGS -> "float_flags";
            case Registers.FS_BASE -> "fs";
            case Registers.GS_BASE -> "gs";
            case Registers.DESTINATION -> "destination";
            default ->
                switch (spelling) {
                    case X86, I386 -> X86Registers.nameOf(number).orElseThrow();
                    case RV64, RV32 -> RiscVRegisters.nameOf(number);
                    case OSTEP -> Ostep.nameOf(number).orElse("finding");
                };
        };
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
