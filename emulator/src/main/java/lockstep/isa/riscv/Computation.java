package lockstep.isa.riscv;

import java.util.function.Consumer;
import lockstep.bytecode.Condition;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Operation;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Cost;
import lockstep.isa.Emitter;
import lockstep.isa.Term;

/** Arithmetic, logic and comparison. */
final class Computation {
    private static final String REGISTERS = "rd, rs1, rs2";
    private static final String IMMEDIATE = "rd, rs1, imm";
    private static final String UNARY = "rd, rs";

    /** What an instruction computes from a register and a term. */
    private interface Formula {
        void emit(Emitter code, Width width, int target, int left, Term right);
    }

    private Computation() {}

    static void declare(RiscV set) {
        for (boolean onWords : new boolean[] {false, true}) {
            Family family = new Family(set, onWords);
            family.withImmediate("add", "addi", "Add", plain(Opcode.ADD), false);
            family.binary("sub", "Subtract", plain(Opcode.SUBTRACT));
            family.withImmediate("sll", "slli", "Shift left", plain(Opcode.SHIFT_LEFT), true);
            family.withImmediate("srl", "srli", "Shift right, filling with zeros", plain(Opcode.SHIFT_RIGHT), true);
            family.withImmediate(
                    "sra", "srai", "Shift right, filling with the sign", plain(Opcode.SHIFT_RIGHT_SIGNED), true);
            family.binary("mul", "Multiply", plain(Opcode.MULTIPLY)).costs(Cost.MULTIPLY);
            family.binary("div", "Divide, signed; by 0 gives -1", computed(IntegerOperation.QUOTIENT))
                    .costs(Cost.DIVIDE);
            family.binary("divu", "Divide, unsigned; by 0 gives all ones", computed(IntegerOperation.QUOTIENT_UNSIGNED))
                    .costs(Cost.DIVIDE);
            family.binary("rem", "Remainder, signed", remainder(IntegerOperation.QUOTIENT))
                    .costs(Cost.DIVIDE);
            family.binary("remu", "Remainder, unsigned", remainder(IntegerOperation.QUOTIENT_UNSIGNED))
                    .costs(Cost.DIVIDE);
            family.declare("neg", "Subtract from 0")
                    .form(
                            UNARY,
                            it -> it.code.emit(
                                    Opcode.SUBTRACT,
                                    family.width(it),
                                    it.register(0),
                                    Registers.ZERO,
                                    it.registerTerm(1)));
        }
        Family whole = new Family(set, false);
        whole.withImmediate("and", "andi", "Keep the bits that are set in both", plain(Opcode.AND), false);
        whole.withImmediate("or", "ori", "Set the bits that are set in either", plain(Opcode.OR), false);
        whole.withImmediate("xor", "xori", "Flip the bits that are set in the second", plain(Opcode.XOR), false);
        whole.binary("mulh", "High half of a signed product", computed(IntegerOperation.HIGH_PRODUCT_SIGNED))
                .costs(Cost.MULTIPLY);
        whole.binary("mulhu", "High half of an unsigned product", computed(IntegerOperation.HIGH_PRODUCT))
                .costs(Cost.MULTIPLY);
        whole.binary("mulhsu", "High half of signed times unsigned", computed(IntegerOperation.HIGH_PRODUCT_MIXED))
                .costs(Cost.MULTIPLY);
        whole.withImmediate("slt", "slti", "1 if less (signed), else 0", test(Condition.LESS), false);
        whole.withImmediate("sltu", "sltiu", "1 if less (unsigned), else 0", test(Condition.BELOW), false);
        whole.binary("sgt", "1 if greater (signed), else 0", test(Condition.GREATER));
        whole.binary("sgtu", "1 if greater (unsigned), else 0", test(Condition.ABOVE));
        set.declarationOf("add")
                .form(
                        "rd, rs1, rs2, %tprel_add",
                        it -> it.code.emit(Opcode.ADD, it.word, it.register(0), it.register(1), it.registerTerm(2)));

        unary(set, "seqz", "1 if zero, else 0.", test(Condition.EQUAL), 0);
        unary(set, "snez", "1 if not zero, else 0.", test(Condition.NOT_EQUAL), 0);
        unary(set, "sltz", "1 if negative, else 0.", test(Condition.LESS), 0);
        unary(set, "sgtz", "1 if positive, else 0.", test(Condition.GREATER), 0);
        unary(set, "mv move", "Copy.", plain(Opcode.ADD), 0);
        unary(set, "not", "Flip every bit.", plain(Opcode.XOR), -1);
        extension(set, "sext.b", Width.S8);
        extension(set, "sext.h", Width.S16);
        extension(set, "sext.w", Width.S32);
        extension(set, "zext.b", Width.U8);
        extension(set, "zext.h", Width.U16);
        extension(set, "zext.w", Width.U32);
        set.declare("nop", "Do nothing.").form("", it -> {});
    }

    /** The instructions on whole registers, or their twins that end in w and work on the low 32 bits. */
    private record Family(RiscV set, boolean onWords) {
        Width width(Operands it) {
            return onWords ? Width.S32 : it.word;
        }

        RiscVDeclaration declare(String name, String help) {
            return set.declare(name + (onWords ? "w" : ""), help + (onWords ? " (32 bits)." : "."))
                    .onlyRv64If(onWords);
        }

        RiscVDeclaration binary(String name, String help, Formula formula) {
            return declare(name, help)
                    .form(
                            REGISTERS,
                            it -> formula.emit(it.code, width(it), it.register(0), it.register(1), it.registerTerm(2)));
        }

        /** As in GNU as, the name without an i takes an immediate too. */
        void withImmediate(String name, String immediateName, String help, Formula formula, boolean isShift) {
            Consumer<Operands> meaning = it -> formula.emit(
                    it.code,
                    width(it),
                    it.register(0),
                    it.register(1),
                    isShift ? Term.number(it.number(2, 0, width(it).bits() - 1)) : it.small(2));
            binary(name, help, formula).form(IMMEDIATE, meaning);
            declare(immediateName, help).form(IMMEDIATE, meaning);
        }
    }

    private static void unary(RiscV set, String name, String help, Formula formula, long right) {
        set.declare(name, help)
                .form(UNARY, it -> formula.emit(it.code, it.word, it.register(0), it.register(1), Term.number(right)));
    }

    private static void extension(RiscV set, String name, Width from) {
        set.declare(
                        name,
                        "Copy " + from.bits() + " bits, and fill with "
                                + (name.startsWith("s") ? "the sign." : "zeros."))
                .onlyRv64If(from.bits() == Integer.SIZE)
                .form(UNARY, it -> it.code.move(from, it.register(0), it.registerTerm(1)));
    }

    private static Formula plain(Opcode opcode) {
        return (code, width, target, left, right) -> code.emit(opcode, width, target, left, right);
    }

    private static Formula computed(Operation operation) {
        return (code, width, target, left, right) -> code.compute(operation, width, target, left, right);
    }

    /** This gives the specified results for a zero divisor and for overflow too. */
    private static Formula remainder(Operation division) {
        return (code, width, target, left, right) -> {
            int quotient =
                    code.compute(division, width, code.temporary(), left, right).target();
            code.emit(
                    Opcode.SUBTRACT,
                    width,
                    target,
                    left,
                    Term.register(code.calculate(Opcode.MULTIPLY, quotient, right)));
        };
    }

    private static Formula test(Condition condition) {
        return (code, width, target, left, right) -> {
            code.compare(Width.W64, left, right);
            code.emit(Opcode.SELECT, Width.W64, target, Registers.ZERO, Term.number(1))
                    .when(condition);
        };
    }
}
