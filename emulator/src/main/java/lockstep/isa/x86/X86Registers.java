package lockstep.isa.x86;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import lockstep.bytecode.Registers;
import lockstep.source.SourceException;
import lockstep.source.Suggestions;
import lockstep.syntax.OperandSyntax;

/** The names of x86's registers. */
public final class X86Registers {
    /** The general registers in the order that the manuals list them, by their numbers in the register file. */
    public static final List<Integer> GENERAL = List.of(
            Registers.RAX,
            Registers.RBX,
            Registers.RCX,
            Registers.RDX,
            Registers.RSI,
            Registers.RDI,
            Registers.RBP,
            Registers.RSP,
            Registers.R8,
            Registers.R9,
            Registers.R10,
            Registers.R11,
            Registers.R12,
            Registers.R13,
            Registers.R14,
            Registers.R15);

    private static final List<String> OLD_NAMES = List.of("ax", "bx", "cx", "dx", "si", "di", "bp", "sp");
    private static final Pattern ABSENT = Pattern.compile("[c-gs]s|[cd]r\\d+|mm[0-7]|[xyz]mm\\d+");
    private static final int VECTORS = 16;
    private static final Map<String, Operand> BY_NAME = Collections.unmodifiableMap(table());

    private X86Registers() {}

    /** The 64-bit name of a register in the register file, if it has one. */
    public static Optional<String> nameOf(int number) {
        int index = GENERAL.indexOf(number);
        if (index < 0) {
            return Optional.empty();
        }
        return Optional.of("r" + (index < OLD_NAMES.size() ? OLD_NAMES.get(index) : index));
    }

    /** Whether a word would be a register if it had a {@code %} before it. */
    public static boolean isName(String word) {
        return BY_NAME.containsKey(word);
    }

    /** The same, or it names a register that only an address can have, or one that Lockstep lacks. */
    public static boolean isReal(String word) {
        return isName(word) || word.equals("rip") || ABSENT.matcher(word).matches();
    }

    /** The suffix for an instruction of a general register's size. */
    public static Optional<String> suffixOf(String name) {
        return general(name).map(register -> String.valueOf(X86Declaration.suffixOf(register.bits())));
    }

    /** Whether a register came with x86-64. */
    public static boolean needsLongMode(String name) {
        return name.equals("rip") || (isName(name) && name.matches("r.*|[sd]il|[sb]pl|xmm(8|9|1.)"));
    }

    static Optional<Operand.General> general(String name) {
        return BY_NAME.get(name) instanceof Operand.General register && !register.isHighByte()
                ? Optional.of(register)
                : Optional.empty();
    }

    static Operand named(OperandSyntax.Register register) {
        Operand operand = BY_NAME.get(register.name());
        if (operand != null) {
            return operand;
        }
        if (ABSENT.matcher(register.name()).matches()) {
            return new Operand.Absent();
        }
        List<String> names = BY_NAME.keySet().stream().map(name -> "%" + name).toList();
        String written = "%" + register.name();
        throw new SourceException(
                register.span(), "unknown register '" + written + "'" + Suggestions.didYouMean(written, names));
    }

    private static Map<String, Operand> table() {
        Map<String, Operand> table = new LinkedHashMap<>();
        for (int index = 0; index < GENERAL.size(); index++) {
            int number = GENERAL.get(index);
            List<String> names = List.of("r" + index + "b", "r" + index + "w", "r" + index + "d", "r" + index);
            if (index < OLD_NAMES.size()) {
                String word = OLD_NAMES.get(index);
                names = List.of(word.replace("x", "") + "l", word, "e" + word, "r" + word);
                if (word.endsWith("x")) {
                    table.put(word.replace('x', 'h'), new Operand.General(number, Byte.SIZE, true));
                }
            }
            for (int size = names.size() - 1; size >= 0; size--) {
                table.put(names.get(size), Operand.General.of(number, Byte.SIZE << size));
            }
        }
        for (int index = 0; index < VECTORS; index++) {
            table.put("xmm" + index, new Operand.Xmm(Registers.vector(index)));
        }
        return table;
    }
}
