package lockstep.isa.intel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.isa.x86.X86Registers;

/** Rewrites an instruction from Intel's syntax that has strayed into a file in AT&T's, to show what to type. */
public final class AttHint {
    private static final int LONGEST = 200;
    private static final Pattern MEMORY =
            Pattern.compile("(?i)(?:(byte|word|dword|qword)\\s*(?:ptr)?\\s*)?([\\w.]*)\\[(.*)]");
    private static final Pattern TERM = Pattern.compile("([+-]?)([\\w.]+)(?:\\*(\\w+))?");
    private static final Map<String, String> SUFFIXES = Map.of("byte", "b", "word", "w", "dword", "l", "qword", "q");
    private static final Set<String> SIZED = Set.of(
            "mov", "add", "sub", "and", "or", "xor", "cmp", "test", "lea", "inc", "dec", "neg", "not", "push", "pop",
            "xchg", "xadd", "cmpxchg", "imul", "mul", "div", "idiv", "shl", "shr", "sar", "sal", "adc", "sbb");

    private AttHint() {}

    /** The same in AT&T syntax, if it has square brackets or a register without its sign, and no sign of AT&T. */
    public static Optional<String> translate(String mnemonic, String operands, Predicate<String> isSymbol) {
        if (operands.length() > LONGEST || operands.contains("%") || operands.contains("$") || operands.contains("(")) {
            return Optional.empty();
        }
        List<String> fields =
                Stream.of(operands.split(",", -1)).map(String::strip).toList();
        if (fields.stream()
                .noneMatch(field -> MEMORY.matcher(field).matches() || (isRegister(field) && !isSymbol.test(field)))) {
            return Optional.empty();
        }
        boolean isJump = mnemonic.startsWith("j") || mnemonic.equals("call");
        // Another file may well have a routine or a variable called ax, and then one such operand is good AT&T.
        if (fields.size() == 1 && !operands.contains("[")) {
            return Optional.empty();
        }
        List<String> reversed = new ArrayList<>();
        for (String field : fields) {
            reversed.add(0, (isJump ? "*" : "") + operand(field));
        }
        String suffix = SIZED.contains(mnemonic)
                ? fields.stream()
                        .map(AttHint::suffixOf)
                        .filter(letter -> !letter.isEmpty())
                        .findFirst()
                        .orElse("")
                : "";
        return Optional.of(mnemonic + suffix + " " + String.join(", ", reversed));
    }

    private static String operand(String field) {
        Matcher memory = MEMORY.matcher(field);
        if (memory.matches()) {
            return address(memory.group(2), memory.group(3));
        }
        return isRegister(field) ? register(field) : immediate(field);
    }

    private static String immediate(String field) {
        return "$" + field.replaceFirst("(?i)^offset\\s+(flat:)?", "").replaceFirst("(?i)^(\\d\\p{XDigit}*)h$", "0x$1");
    }

    /** Rewrites {@code symbol[sum]}. */
    private static String address(String symbol, String sum) {
        StringBuilder offset = new StringBuilder(symbol);
        String base = "";
        String index = "";
        Matcher term = TERM.matcher(sum.replaceFirst("(?i)^\\s*rel\\s+", "rip+").replaceAll("\\s", ""));
        while (term.find()) {
            String word = term.group(2);
            String factor = term.group(3);
            if (factor != null) {
                index = isRegister(word) ? scaled(word, factor) : scaled(factor, word);
            } else if (!isRegister(word)) {
                offset.append(term.group(1).equals("-") ? "-" : offset.isEmpty() ? "" : "+")
                        .append(word);
            } else if (base.isEmpty()) {
                base = register(word);
            } else {
                index = "," + register(word);
            }
        }
        return offset + (base.isEmpty() && index.isEmpty() ? "" : "(" + base + index + ")");
    }

    private static String scaled(String index, String scale) {
        return "," + register(index) + "," + scale;
    }

    private static String suffixOf(String field) {
        Matcher memory = MEMORY.matcher(field);
        if (memory.matches()) {
            return memory.group(1) == null
                    ? ""
                    : SUFFIXES.getOrDefault(memory.group(1).toLowerCase(Locale.ROOT), "");
        }
        return X86Registers.suffixOf(field.toLowerCase(Locale.ROOT)).orElse("");
    }

    private static boolean isRegister(String word) {
        return word.equalsIgnoreCase("rip") || X86Registers.isName(word.toLowerCase(Locale.ROOT));
    }

    private static String register(String word) {
        return "%" + word.toLowerCase(Locale.ROOT);
    }
}
