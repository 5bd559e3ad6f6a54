package lockstep.isa.ostep;

import static java.util.Objects.requireNonNull;

import java.util.List;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Emitter;
import lockstep.isa.Site;
import lockstep.isa.Term;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.syntax.Expression;
import lockstep.syntax.OperandSyntax;
import org.jspecify.annotations.Nullable;

/** One instruction on its way to bytecode. */
final class OstepOperands {
    final Emitter code = new Emitter();
    final Site site;

    private final List<OperandSyntax> operands;

    OstepOperands(Site site, List<OperandSyntax> operands) {
        this.site = site;
        this.operands = operands;
    }

    /** The kind of each operand, as a form writes it. */
    List<String> kinds() {
        return operands.stream().map(OstepOperands::kindOf).toList();
    }

    int register(int index) {
        return number((OperandSyntax.Register) operands.get(index));
    }

    Value label(int index) {
        return site.evaluate(requireNonNull(((OperandSyntax.Memory) operands.get(index)).displacement()));
    }

    /** A register's value, a constant, or what a cell holds. */
    Term read(int index) {
        OperandSyntax operand = operands.get(index);
        if (operand instanceof OperandSyntax.Immediate immediate) {
            return Term.value(site.evaluate(immediate.value()));
        }
        return Term.register(
                operand instanceof OperandSyntax.Register
                        ? register(index)
                        : code.load(Width.W64, code.temporary(), address(index)));
    }

    void write(int index, Term value) {
        if (operands.get(index) instanceof OperandSyntax.Register) {
            code.move(Width.W64, register(index), value);
        } else {
            code.store(Width.W64, address(index), code.inRegister(value));
        }
    }

    /** The number of the cell that a memory operand names. */
    Term cell(int index) {
        OperandSyntax.Memory memory = (OperandSyntax.Memory) operands.get(index);
        Expression displacement = memory.displacement();
        Expression scale = memory.scale();
        int sum = number(memory.base());
        if (memory.index() != null) {
            int scaled = code.calculate(
                    Opcode.MULTIPLY, number(memory.index()), Term.number(scale == null ? 1 : site.number(scale)));
            sum = code.calculate(Opcode.ADD, sum, Term.register(scaled));
        }
        return new Term(sum, 0, displacement == null ? Value.ZERO : variable(displacement));
    }

    Address address(int index) {
        return addressOf(cell(index));
    }

    static Address addressOf(Term cell) {
        Value start = Value.of(Cells.addressOf(cell.constant().number()));
        return new Address(
                Registers.ZERO, new Term(cell.register(), Integer.numberOfTrailingZeros(Cells.BYTES), start));
    }

    private Value variable(Expression expression) {
        Value value = site.evaluate(expression);
        // The linker reports a name that is not defined.
        return value.isNumber() ? value : Value.ZERO;
    }

    private static int number(OperandSyntax.@Nullable Register register) {
        if (register == null) {
            return Registers.ZERO;
        }
        Integer number = Ostep.REGISTERS.get(register.name());
        if (number == null) {
            throw new SourceException(
                    register.span(),
                    "unknown register '%" + register.name() + "'; this dialect has %ax to %fx, %sp and %bp");
        }
        return number;
    }

    private static String kindOf(OperandSyntax operand) {
        if (operand instanceof OperandSyntax.Memory memory) {
            return memory.span().text().startsWith(".") ? "label" : "mem";
        }
        return operand instanceof OperandSyntax.Register
                ? "reg"
                : operand instanceof OperandSyntax.Immediate ? "imm" : "other";
    }
}
