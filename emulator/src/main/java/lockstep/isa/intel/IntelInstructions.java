package lockstep.isa.intel;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import lockstep.isa.AbsentInstructions;
import lockstep.isa.Atomic;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.isa.NamedRegister;
import lockstep.isa.Site;
import lockstep.isa.x86.Written;
import lockstep.isa.x86.X86;
import lockstep.isa.x86.X86Registers;
import lockstep.object.RelocatableOp;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.IntelOperand;
import lockstep.syntax.IntelTailParser;
import lockstep.syntax.OperandSyntax;
import lockstep.syntax.Statement;

/**
 * x86, as GNU as takes it after {@code .intel_syntax}, or as NASM does.
 *
 * @param symbolOf gives the symbol that a name stands for, which in NASM depends on the label above
 */
public record IntelInstructions(X86 x86, IntelTailParser parser, UnaryOperator<String> symbolOf)
        implements InstructionSet {
    @Override
    public List<? extends Declaration> declarations() {
        return x86.declarations();
    }

    @Override
    public boolean isPrefix(String keyword) {
        return x86.isPrefix(keyword);
    }

    @Override
    public boolean knows(String keyword) {
        return x86.knows(keyword);
    }

    @Override
    public List<? extends Declaration> declarationsOf(String word) {
        return x86.declarationsOf(word);
    }

    @Override
    public Optional<NamedRegister> register(String name) {
        return x86.register(name);
    }

    @Override
    public Collection<String> mnemonics() {
        return x86.declarations().stream()
                .flatMap(declaration -> declaration.names().stream())
                .toList();
    }

    @Override
    public List<RelocatableOp> lower(List<Span> prefixes, Statement.Command command, Site site) {
        if (!x86.runs(command)) {
            return AbsentInstructions.trapOfX86(command.keyword());
        }
        String mnemonic = command.keyword();
        List<IntelOperand> written = parser.operands(command.tail(), symbolOf, X86Registers::isReal);
        IntelOperands reader = new IntelOperands(parser.notation(), site, mnemonic);
        List<OperandSyntax> operands = new ArrayList<>();
        int bits = 0;
        for (IntelOperand each : written) {
            OperandSyntax operand = reader.read(each);
            operands.add(hasOneOrder(mnemonic) ? operands.size() : 0, operand);
            bits = bits == 0 && IntelOperands.isSizedBy(each, operand) ? each.bits() : bits;
        }
        if (operands.size() == 2 && operands.get(1) instanceof OperandSyntax.Memory && bits == 0) {
            // As in NASM's `mov [x], dword 1`. In `add [x], byte 1` it is the same, though it seems not.
            bits = takesCount(mnemonic) ? 0 : written.get(1).bits();
        }
        boolean extendsMemory = mnemonic.matches("mov[sz]xd?")
                && operands.size() == 2
                && operands.get(0) instanceof OperandSyntax.Memory;
        return x86.lower(
                prefixes,
                extendsMemory
                        ? new Written(
                                command,
                                extension(command, bits == 0 && isWord(operands.get(1)) ? Byte.SIZE : bits),
                                operands,
                                0,
                                true)
                        : new Written(command, mnemonic, operands, isSizedByRegister(mnemonic) ? 0 : bits, true),
                site);
    }

    /** AT&T has a name for each size of the source. */
    private static String extension(Statement.Command command, int bits) {
        String stem = command.keyword().substring(0, "movz".length());
        if (command.keyword().equals("movsxd") || (stem.equals("movs") && bits == Integer.SIZE)) {
            return "movsl";
        }
        if (bits != Byte.SIZE && bits != Short.SIZE) {
            throw new SourceException(
                    command.tail().span(), "'" + command.keyword() + "' needs 'byte' or 'word' before its source");
        }
        return stem + (bits == Byte.SIZE ? "b" : "w");
    }

    private static boolean isWord(OperandSyntax operand) {
        return operand instanceof OperandSyntax.Register register
                && X86Registers.suffixOf(register.name()).equals(Optional.of("w"));
    }

    /** The memory of a conversion to an integer has the size of the float. */
    private static boolean isSizedByRegister(String mnemonic) {
        return mnemonic.endsWith("2si");
    }

    private static boolean takesCount(String mnemonic) {
        return mnemonic.matches("s[ah][lr]|r[oc][lr]|bt[src]?");
    }

    private static boolean hasOneOrder(String mnemonic) {
        return mnemonic.startsWith("enter") || Atomic.isOne(mnemonic);
    }
}
