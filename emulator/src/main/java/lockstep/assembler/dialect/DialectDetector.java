package lockstep.assembler.dialect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import lockstep.isa.riscv.RiscV;
import lockstep.object.Dialect;
import lockstep.object.Spelling;
import lockstep.object.Syntax;
import lockstep.source.Includes;
import lockstep.source.Span;
import lockstep.source.UnreadableSourceException;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;

/** Tells from a file's text how it is written. */
public final class DialectDetector {
    private static final Pattern X86_OPERAND = Pattern.compile(
            "(?i)%(?:[re]?[a-d]x|[re]?[sd]il?|[re]?[sb]pl?|[a-d][lh]|r\\d+[bwd]?|rip|[xyz]mm\\d+|[fg]s)\\b");
    private static final String RISC_V_REGISTER = "(?i)(?:zero|ra|[sgtf]p|(?:[xast]|f[ast]?)\\d\\d?)";
    private static final Pattern RISC_V_OPERAND = Pattern.compile(RISC_V_REGISTER + "(?:[\\s,].*)?");
    private static final Pattern NO_COMMA = Pattern.compile(RISC_V_REGISTER + "\\s+[^\\s,].*");
    private static final Pattern RARS_CALL =
            Pattern.compile("(?i)(?:a7|x17)[\\s,]+(?:(?:zero|x0)[\\s,]+)?(?:[14589]|1[012]|3[02456]|4[012])");
    private static final Pattern RARS_FLOAT_CALL =
            Pattern.compile("(?i)(?:a7|x17)[\\s,]+(?:(?:zero|x0)[\\s,]+)?(?:[2367]|4[34])");
    private static final Pattern EXIT_CALL = Pattern.compile("(?i)(?:a7|x17)[\\s,]+(?:(?:zero|x0)[\\s,]+)?93");
    private static final Pattern WIDE_CONSTANT =
            Pattern.compile(".*[\\s,]-?(?:0[xX]0*[1-9a-fA-F]\\p{XDigit}{8,}|[5-9]\\d{9}|[1-9]\\d{10,})");
    private static final Pattern WIDE_SHIFT =
            Pattern.compile(".*[\\s,](?:3[2-9]|[45]\\d|6[0-3]|0[xX]0*[23]\\p{XDigit})");
    private static final Set<String> RISC_V_WORDS = Set.of(
            "ecall",
            "ebreak",
            "fence",
            "fence.i",
            "fence.tso",
            "wfi",
            "mret",
            "j",
            "jal",
            "tail",
            "li",
            "la",
            "mv",
            "flw",
            "fsw",
            "fsd",
            "addi",
            "lw",
            "sw",
            ".option",
            ".dword",
            ".half");
    private static final Set<String> RARS_WORDS = Set.of(".eqv", ".end_macro", ".asciiz");
    private static final Set<String> RARS_SOFT_WORDS = Set.of(".end_macro", ".asciiz");
    private static final int DEEPEST_INCLUDE = 3;

    /** After so many statements, included files can add nothing to the picture. */
    private static final int ENOUGH = 100_000;

    private final InstructionSets sets;
    private final Includes includes;
    private final List<Statement.Command> commands = new ArrayList<>();
    private final List<Statement> all = new ArrayList<>();
    private final Set<String> included = new HashSet<>();
    private boolean hasEntry;
    private boolean hasLinuxEntry;

    public DialectDetector(InstructionSets sets, Includes includes) {
        this.sets = sets;
        this.includes = includes;
    }

    /** The spelling that a name after {@code .arch} stands for. Compilers write longer ones, such as rv64gc. */
    public static Optional<Spelling> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT).replace("\"", "");
        return Arrays.stream(Spelling.values())
                .filter(spelling -> lower.startsWith(spelling.label()))
                .findFirst();
    }

    /**
     * What the file says with {@code .arch} counts most, then what was asked for, and then what it looks like.
     *
     * @param usualX86 that of x86 which could be for either width
     */
    public Dialect detect(List<Statement> statements, Optional<Spelling> requested, Spelling usualX86) {
        gather(statements, 0);
        X86Signs signs = new X86Signs(all);
        Optional<Spelling> stated =
                first(".arch").or(signs::stated).or(() -> requested).or(() -> first(".attribute"));
        Spelling spelling = stated.orElseGet(() -> bySyntax(signs, usualX86));
        if (spelling.isX86()) {
            return new Dialect(spelling, false, signs.syntax().orElse(Syntax.GNU));
        }
        boolean isRars = spelling.isRiscV() && first(".attribute").isEmpty() && hasRarsHabits();
        boolean narrows = stated.isEmpty() && isRars && commands.stream().noneMatch(this::needsRv64);
        return new Dialect(narrows ? Spelling.RV32 : spelling, isRars);
    }

    /** That of a few statements, which are often too few to tell: then it is the usual one. They are never NASM's. */
    public Dialect ofFragment(List<Statement> statements, Dialect usual) {
        gather(statements, 0);
        X86Signs signs = new X86Signs(all);
        Spelling spelling = signs.stated().orElseGet(() -> spellingOfFragment(signs, usual.spelling()));
        boolean isIntel = spelling.isX86() && signs.syntax().orElse(usual.syntax()) != Syntax.GNU;
        return new Dialect(spelling, false, isIntel ? Syntax.INTEL : Syntax.GNU);
    }

    private Spelling spellingOfFragment(X86Signs signs, Spelling usual) {
        Optional<Spelling> stated = first(".arch");
        if (stated.isPresent() || usual == Spelling.OSTEP) {
            return stated.orElse(usual);
        }
        Spelling other = usual.isRiscV() ? Spelling.X86 : Spelling.RV64;
        int lead = riscVLead() - signs.countOfIntel();
        boolean changes = lead == 0
                ? commands.stream()
                        .map(Statement.Command::keyword)
                        .anyMatch(word -> !isKnown(word, usual) && isKnown(word, other))
                : lead > 0 != usual.isRiscV();
        return changes ? other : usual;
    }

    private boolean isKnown(String word, Spelling spelling) {
        return sets.of(spelling).knows(word) || sets.of(spelling).isPrefix(word);
    }

    private void gather(List<Statement> statements, int depth) {
        all.addAll(statements);
        for (Statement statement : statements) {
            if (statement instanceof Statement.Label label) {
                hasLinuxEntry |= label.name().equals("_start");
                hasEntry |= label.name().equals("main") || label.name().equals("_start");
            } else if (statement instanceof Statement.Command command) {
                commands.add(command);
            }
            String name = statement instanceof Statement.Label
                    ? ""
                    : nameIncludedBy(statement.span().text());
            if (!name.isEmpty() && depth < DEEPEST_INCLUDE && all.size() < ENOUGH && included.add(name)) {
                gather(included(name, statement.span()), depth + 1);
            }
        }
    }

    private static String nameIncludedBy(String statement) {
        return statement.regionMatches(true, 1, "include", 0, "include".length())
                        && ".%".indexOf(statement.charAt(0)) >= 0
                ? statement
                        .substring(".include".length())
                        .replaceAll("[\"']", "")
                        .strip()
                : "";
    }

    private List<Statement> included(String name, Span place) {
        try {
            return StatementReader.read(includes.find(name, place.line().file()));
        } catch (UnreadableSourceException e) {
            // The assembler reports it, if it gets that far.
            return List.of();
        }
    }

    private Optional<Spelling> first(String directive) {
        for (Statement.Command command : commands) {
            if (command.keyword().equals(directive)) {
                Optional<Spelling> spelling =
                        named(tail(command).substring(tail(command).indexOf('"') + 1));
                if (spelling.isPresent()) {
                    return spelling;
                }
            }
        }
        return Optional.empty();
    }

    private Spelling bySyntax(X86Signs signs, Spelling usualX86) {
        if (signs.syntax().filter(Syntax.NASM::equals).isEmpty()
                && commands.stream()
                        .anyMatch(command -> command.keyword().equals(".var")
                                || command.keyword().equals(".main"))) {
            return Spelling.OSTEP;
        }
        return riscVLead() > signs.countOfIntel()
                ? Spelling.RV64
                : signs.shown().orElse(usualX86);
    }

    /** How many more statements look like RISC-V than like x86. */
    private int riscVLead() {
        int lead = 0;
        for (Statement.Command command : commands) {
            String keyword = command.keyword();
            boolean isInstruction = !keyword.startsWith(".");
            if (isInstruction && X86_OPERAND.matcher(tail(command)).find()) {
                lead--;
            } else if (RISC_V_WORDS.contains(keyword)
                    || RARS_SOFT_WORDS.contains(keyword)
                    || (isInstruction && startsWithRegister(command))) {
                lead++;
            }
        }
        return lead;
    }

    /** In x86, a1 would be a variable or a label, so the instruction must be RISC-V's too. */
    private boolean startsWithRegister(Statement.Command command) {
        boolean isRegister = RISC_V_OPERAND.matcher(tail(command)).matches()
                && !command.keyword().equals("call");
        return isRegister
                && (tail(command).contains(",") || sets.of(Spelling.RV64).knows(command.keyword()));
    }

    private boolean hasRarsHabits() {
        boolean exports = false;
        boolean usesFloats = commands.stream()
                .map(Statement.Command::keyword)
                .anyMatch(word -> word.startsWith("f") && !word.startsWith("fence"));
        for (Statement.Command command : commands) {
            String keyword = command.keyword();
            String tail = tail(command);
            exports |= keyword.startsWith(".glob");
            boolean isInstruction = !keyword.startsWith(".");
            // Linux has this call too, but its programs make it from _start.
            boolean exitsAsInRars = !hasLinuxEntry && EXIT_CALL.matcher(tail).matches();
            // Any program may keep such a small number in a7, so it counts only beside floating point.
            boolean callsWithFloat = RARS_FLOAT_CALL.matcher(tail).matches() && usesFloats;
            if (exitsAsInRars
                    || callsWithFloat
                    || RARS_WORDS.contains(keyword)
                    || (isInstruction
                            ? NO_COMMA.matcher(tail).matches()
                                    || RARS_CALL.matcher(tail).matches()
                            : command.tail().hasColon())) {
                return true;
            }
        }
        // A file of routines for others to call has no entry either, but says so by exporting them.
        return !hasEntry && !exports;
    }

    private boolean needsRv64(Statement.Command command) {
        String keyword = command.keyword();
        return ((RiscV) sets.of(Spelling.RV64)).needsRv64(keyword)
                || (keyword.equals("li") && WIDE_CONSTANT.matcher(tail(command)).matches())
                || (keyword.matches("s(ll|rl|ra)i")
                        && WIDE_SHIFT.matcher(tail(command)).matches());
    }

    private static String tail(Statement.Command command) {
        return command.tail().span().text();
    }
}
