package lockstep.isa.intel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lockstep.bytecode.Width;
import lockstep.isa.Site;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.syntax.Expression;
import lockstep.syntax.IntelOperand;
import lockstep.syntax.Notation;
import lockstep.syntax.OperandSyntax;

/** Decides whether an operand in Intel's syntax is a register, a constant or memory, as its assembler would. */
record IntelOperands(Notation notation, Site site, String mnemonic) {
    OperandSyntax read(IntelOperand operand) {
        boolean ofJump = mnemonic.startsWith("j") || mnemonic.startsWith("call") || mnemonic.startsWith("loop");
        if (isRegister(operand)) {
            OperandSyntax.Register register = operand.registers().get(0).register();
            return ofJump ? new OperandSyntax.Indirect(operand.span(), register) : register;
        }
        if (!operand.hasBrackets() && !operand.registers().isEmpty()) {
            throw new SourceException(
                    operand.span(), "only an address can be a sum of registers; put it in square brackets");
        }
        if (ofJump) {
            boolean isSized = notation == Notation.GNU && operand.bits() != 0;
            return operand.hasBrackets() || isSized
                    ? new OperandSyntax.Indirect(operand.span(), memory(operand))
                    : memory(operand);
        }
        return isMemory(operand) ? memory(operand) : new OperandSyntax.Immediate(operand.span(), constant(operand));
    }

    /** A constant that is said to have 32 bits is extended by its sign, in all but a move. */
    private Expression constant(IntelOperand operand) {
        Expression written = requireNonNull(operand.displacement());
        if (notation == Notation.GNU
                && !operand.has("offset")
                && written instanceof Expression.Name name
                && site.definesBelow(name.name())) {
            site.warn(
                    operand.span(),
                    "GNU as would take this for memory, since it is defined further down; write 'offset " + name.name()
                            + "'");
        }
        if (operand.bits() != Integer.SIZE || mnemonic.equals("mov")) {
            return written;
        }
        Value value = site.evaluate(written);
        return value.isNumber() && Width.U32.holds(value.number())
                ? new Expression.Literal(written.span(), (int) value.number())
                : written;
    }

    /** Whether the size that an operand states is the instruction's. That of a constant is only how it is encoded. */
    static boolean isSizedBy(IntelOperand written, OperandSyntax read) {
        return read instanceof OperandSyntax.Immediate
                ? written.bits() == Short.SIZE
                : !(read instanceof OperandSyntax.Register) && (written.hasBrackets() || written.has("ptr"));
    }

    private static boolean isRegister(IntelOperand operand) {
        return !operand.hasBrackets()
                && operand.displacement() == null
                && operand.registers().size() == 1
                && operand.registers().get(0).scale() == null;
    }

    /** The two assemblers differ: a bare label is its address in NASM, and what is there in GNU as. */
    private boolean isMemory(IntelOperand operand) {
        if (operand.has("offset") && operand.registers().isEmpty()) {
            return false;
        }
        if (operand.hasBrackets() || operand.segment() != null) {
            return true;
        }
        return (notation == Notation.GNU || operand.has("ptr"))
                && !site.evaluate(requireNonNull(operand.displacement())).isNumber();
    }

    private OperandSyntax.Memory memory(IntelOperand operand) {
        List<IntelOperand.Scaled> registers = new ArrayList<>(operand.registers());
        if (registers.size() > 2
                || registers.stream().filter(each -> factorOf(each) != 1).count() > 1) {
            throw new SourceException(
                    operand.span(), "an address can have two registers, of which one may be multiplied");
        }
        // The stack pointer cannot be an index.
        registers.sort(Comparator.comparing((IntelOperand.Scaled each) -> factorOf(each) != 1)
                .thenComparing(each -> !each.register().name().endsWith("sp")));
        OperandSyntax.Register base = null;
        if (!registers.isEmpty() && factorOf(registers.get(0)) == 1) {
            base = registers.remove(0).register();
        }
        if (registers.isEmpty()) {
            return new OperandSyntax.Memory(
                    operand.span(), operand.segment(), operand.displacement(), base, null, null);
        }
        IntelOperand.Scaled index = registers.get(0);
        long factor = factorOf(index);
        // NASM takes [rax*5] for [rax + rax*4].
        boolean splits = base == null && notation == Notation.NASM && factor > 2 && Long.bitCount(factor - 1) == 1;
        return new OperandSyntax.Memory(
                operand.span(),
                operand.segment(),
                operand.displacement(),
                splits ? index.register() : base,
                index.register(),
                splits ? new Expression.Literal(operand.span(), factor - 1) : index.scale());
    }

    private long factorOf(IntelOperand.Scaled register) {
        Expression scale = register.scale();
        return scale == null ? 1 : site.number(scale);
    }
}
