package lockstep.isa.x86;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Rewrites an instruction from Intel's syntax, to show someone what to type. */
public final class IntelSyntax {
    private static final int LONGEST = 200;
    private static final Pattern MEMORY =
            Pattern.compile("(?i)(?:(byte|word|dword|qword)\\s*(?:ptr)?\\s*)?([\\w.]*)\\[(.*)]");
    private static final Pattern TERM = Pattern.compile("([+-]?)([\\w.]+)(?:\\*(\\w+))?");
    private static final Map<String, String> SUFFIXES = Map.of("byte", "b", "word", "w", "dword", "l", "qword", "q");
    private static final Set<String> SIZED = Set.of(
            "mov", "add", "sub", "and", "or", "xor", "cmp", "test", "lea", "inc", "dec", "neg", "not", "push", "pop",
            "xchg", "xadd", "cmpxchg", "imul", "mul", "div", "idiv", "shl", "shr", "sar", "sal", "adc", "sbb");

    private IntelSyntax() {}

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
                        .map(IntelSyntax::suffixOf)
                        .filter(letter -> !letter.isEmpty())
                        .findFirst()
                        .orElse("")
                : "";
        return Optional.of(mnemonic + suffix + " " + String.join(", ", reversed));
    }

    private static String operand(String field) {
        Matcher memory = MEMORY.matcher(field);
        if (!memory.matches()) {
            return isRegister(field)
                    ? register(field)
                    : "$"
                            + field.replaceFirst("(?i)^offset\\s+(flat:)?", "")
                                    .replaceFirst("(?i)^(\\d\\p{XDigit}*)h$", "0x$1");
        }
        StringBuilder offset = new StringBuilder(memory.group(2));
        String base = "";
        String index = "";
        for (MatchResult term : TERM.matcher(
                        memory.group(3).replaceFirst("(?i)^\\s*rel\\s+", "rip+").replaceAll("\\s", ""))
                .results()
                .toList()) {
            if (term.group(3) != null) {
                index = isRegister(term.group(2))
                        ? "," + register(term.group(2)) + "," + term.group(3)
                        : "," + register(term.group(3)) + "," + term.group(2);
            } else if (!isRegister(term.group(2))) {
                offset.append(
                                offset.isEmpty()
                                        ? term.group(1).replace("+", "")
                                        : term.group(1).isEmpty() ? "+" : term.group(1))
                        .append(term.group(2));
            } else if (base.isEmpty()) {
                base = register(term.group(2));
            } else {
                index = "," + register(term.group(2));
            }
        }
        return offset + (base.isEmpty() && index.isEmpty() ? "" : "(" + base + index + ")");
    }

    private static String suffixOf(String field) {
        Matcher memory = MEMORY.matcher(field);
        if (memory.matches()) {
            return memory.group(1) == null
                    ? ""
                    : SUFFIXES.getOrDefault(memory.group(1).toLowerCase(Locale.ROOT), "");
        }
        return X86Registers.general(field.toLowerCase(Locale.ROOT))
                .map(register ->
                        String.valueOf("bwlq".charAt(Integer.numberOfTrailingZeros(register.bits() / Byte.SIZE))))
                .orElse("");
    }

    private static boolean isRegister(String word) {
        return word.equalsIgnoreCase("rip") || X86Registers.isName(word.toLowerCase(Locale.ROOT));
    }

    private static String register(String word) {
        return "%" + word.toLowerCase(Locale.ROOT);
    }
}
