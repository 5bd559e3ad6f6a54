package lockstep.assembler.dialect;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import lockstep.isa.x86.X86;
import lockstep.isa.x86.X86Registers;
import lockstep.object.Spelling;
import lockstep.object.Syntax;
import lockstep.source.Span;
import lockstep.syntax.Statement;

/** What the lines of a file of x86 show of its syntax, and of whether it is for 32 bits or 64. */
final class X86Signs {
    private static final int LONGEST_STATEMENT = 300;
    private static final Set<String> GNU_DIRECTIVES = Set.of(
            ".text",
            ".data",
            ".bss",
            ".section",
            ".globl",
            ".global",
            ".long",
            ".quad",
            ".byte",
            ".string",
            ".asciz",
            ".ascii",
            ".equ",
            ".set",
            ".macro",
            ".type",
            ".align",
            ".p2align",
            ".comm",
            ".zero",
            ".space",
            ".code32");
    private static final Set<String> NASM_DIRECTIVES =
            Set.of("section", "segment", "global", "extern", "bits", "default", "struc", "use32", "use64");
    private static final Set<String> NASM_DATA =
            Set.of("db", "dw", "dd", "dq", "resb", "resw", "resd", "resq", "equ", "times");
    private static final Set<String> NASM_PREPROCESSOR =
            Set.of("define", "xdefine", "assign", "macro", "include", "if", "ifdef", "ifndef", "rep");

    private static final Set<String> SUFFIXED = Set.of(
            "mov", "add", "sub", "inc", "dec", "and", "or", "xor", "cmp", "test", "lea", "push", "pop", "xchg", "xadd",
            "cmpxchg");

    /** Labels and macros of the file's own, which may look like anything. */
    private final Set<String> ownNames = new HashSet<>();

    private int att;
    private int intel;
    private int nasm;
    private int gnu;
    private boolean hasSemicolons;
    private boolean hasGnuOperands;
    private boolean statesSyntax;
    private boolean states32;
    private boolean states64;
    private boolean shows32;
    private boolean shows64;
    private boolean callsKernel;
    private boolean isKernel;
    private boolean pushes;
    private boolean namesEsp;
    private boolean hasFrame;
    private boolean addressesByEbp;

    X86Signs(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Label label) {
                ownNames.add(label.name().toLowerCase(Locale.ROOT));
            } else if (statement instanceof Statement.Command command
                    && command.keyword().equals(".macro")) {
                wordsOf(command.tail().span().text()).stream().limit(1).forEach(ownNames::add);
            }
        }
        statements.stream().filter(X86Signs::leadsItsLine).forEach(this::noteSyntax);
        boolean isNasm = syntax().equals(Optional.of(Syntax.NASM));
        statements.stream()
                .filter(statement -> !isNasm || leadsItsLine(statement))
                .forEach(this::noteWidth);
    }

    /** The syntax of the first line, if anything shows it. */
    Optional<Syntax> syntax() {
        if (statesSyntax || (att > 0 && att >= intel + nasm)) {
            return Optional.of(Syntax.GNU);
        }
        if (intel + nasm == 0) {
            return Optional.empty();
        }
        boolean isNasm = nasm + gnu > 0 ? nasm >= gnu : hasSemicolons || !hasGnuOperands;
        return Optional.of(isNasm ? Syntax.NASM : intel > 0 ? Syntax.INTEL : Syntax.GNU);
    }

    /** How many statements can only be Intel's or NASM's. */
    int countOfIntel() {
        return intel + nasm;
    }

    /** What {@code .code32}, {@code bits 64} and their like say. A file that says both has a condition. */
    Optional<Spelling> stated() {
        return states64 ? Optional.of(Spelling.X86) : states32 ? Optional.of(Spelling.I386) : Optional.empty();
    }

    /** What its registers and instructions say. Code for 64 bits can name %esp, but the reverse is impossible. */
    Optional<Spelling> shown() {
        return shows64
                ? Optional.of(Spelling.X86)
                : shows32 || (pushes && namesEsp) || (hasFrame && addressesByEbp) || (callsKernel && !isKernel)
                        ? Optional.of(Spelling.I386)
                        : Optional.empty();
    }

    /** What follows a semicolon is a statement to GNU as, and a comment to NASM. */
    private static boolean leadsItsLine(Statement statement) {
        Span span = statement.span();
        return span.start() < LONGEST_STATEMENT && span.line().text().lastIndexOf(';', span.start()) < 0;
    }

    private void noteSyntax(Statement statement) {
        List<String> words = wordsOf(statement.span().text());
        if (statement instanceof Statement.Label || words.isEmpty()) {
            return;
        }
        String first = words.get(0);
        String second = words.size() > 1 ? words.get(1) : "";
        String after =
                statement.span().line().text().substring(statement.span().end()).stripLeading();
        hasSemicolons |= after.startsWith(";");
        statesSyntax |= first.equals(".intel_syntax") || first.equals(".att_syntax");
        if (GNU_DIRECTIVES.contains(first) && !NASM_DATA.contains(second)) {
            gnu++;
        } else if (isOnlyNasm(words)) {
            nasm++;
        } else if (!first.startsWith(".") && isOnlyAtt(words)) {
            att++;
        } else if (!first.startsWith(".") && !ownNames.contains(first) && hasIntelOperand(words)) {
            intel++;
            hasGnuOperands |= words.contains("ptr") || words.contains("offset") || after.startsWith("#");
        }
    }

    private boolean isOnlyNasm(List<String> words) {
        String first = words.get(0);
        if (first.startsWith("%")) {
            return NASM_PREPROCESSOR.contains(first.substring(1));
        }
        if (words.size() < 2 || ownNames.contains(first)) {
            return false;
        }
        return NASM_DIRECTIVES.contains(words.get(first.equals("[") ? 1 : 0))
                || NASM_DATA.contains(first)
                || (words.size() > 2
                        && NASM_DATA.contains(words.get(1))
                        && !words.get(2).equals(",")
                        && !ownNames.contains(words.get(1)));
    }

    /** Another file may well have a routine called {@code ax}, and RISC-V has an {@code sp}. */
    private boolean hasIntelOperand(List<String> words) {
        return words.stream()
                .skip(1)
                .anyMatch(word -> word.equals("[")
                        || (X86Registers.isName(word)
                                && !word.equals("sp")
                                && !ownNames.contains(word)
                                && (word.length() > 2 || words.size() > 2)));
    }

    /** One who leaves out a {@code %} has not meant to turn the operands round. */
    private static boolean isOnlyAtt(List<String> words) {
        String first = words.get(0);
        return words.stream().anyMatch(X86Signs::isAttRegister)
                || (words.size() > 1
                        && words.get(1).length() > 1
                        && words.get(1).startsWith("$"))
                || ("bwlq".indexOf(first.charAt(first.length() - 1)) >= 0
                        && SUFFIXED.contains(first.substring(0, first.length() - 1))
                        && !first.equals("movq"));
    }

    private static boolean isAttRegister(String word) {
        return word.startsWith("%") && (X86Registers.isName(word.substring(1)) || word.equals("%rip"));
    }

    private void noteWidth(Statement statement) {
        List<String> words = statement instanceof Statement.Label
                ? List.of()
                : wordsOf(statement.span().text());
        if (words.isEmpty()) {
            return;
        }
        String text = String.join(" ", words).replaceAll("[%$]", "");
        states32 |= text.equals(".code32")
                || text.equals("use32")
                || text.startsWith("bits 32")
                || text.startsWith("[ bits 32");
        states64 |= text.equals(".code64")
                || text.equals("use64")
                || text.startsWith("bits 64")
                || text.startsWith("[ bits 64");
        String first = words.get(0);
        if (first.startsWith(".") || ownNames.contains(first)) {
            return;
        }
        boolean needsSign = !statesSyntax && syntax().orElse(Syntax.GNU) == Syntax.GNU;
        shows64 |= X86.isOnly64(first)
                || text.equals("default rel")
                || words.stream()
                        .filter(word -> word.startsWith("%") || (!needsSign && !ownNames.contains(word)))
                        .anyMatch(word -> X86Registers.needsLongMode(word.replace("%", "")));
        pushes |= first.equals("push");
        namesEsp |= text.contains(" esp");
        hasFrame |= first.equals("enter") || (text.contains(" esp") && text.contains(" ebp"));
        addressesByEbp |= text.contains(" ebp") && text.matches(".*[(\\[+] ebp.*");
        shows32 |= X86.isOnly32(first)
                || (text.contains(" e")
                        && text.matches("(push|pop) e([a-d]x|[sd]i|[sb]p)"
                                + "|.*([(\\[] esp|\\+ esp|\\[ ebp \\+ \\d|\\d [(+] ebp).*"));
        callsKernel |= first.equals("int") && text.matches("int (0x80|0?80h|128)");
        isKernel |= first.equals("iret");
    }

    /** Names and numbers in lower case, each with any {@code %} or {@code $} before it, and signs; up to any string. */
    private static List<String> wordsOf(String statement) {
        String text = statement
                .substring(0, Math.min(statement.length(), LONGEST_STATEMENT))
                .toLowerCase(Locale.ROOT);
        List<String> words = new ArrayList<>();
        for (int start = 0, end; start < text.length(); start = end) {
            char first = text.charAt(start);
            end = start + 1;
            while ((isInWord(first) || first == '%' || first == '$')
                    && end < text.length()
                    && isInWord(text.charAt(end))) {
                end++;
            }
            if (first > ' ' && !Character.isSpaceChar(first)) {
                words.add(text.substring(start, end));
            }
            if (first == '"' || first == '\'' || first == '`') {
                break;
            }
        }
        return words;
    }

    private static boolean isInWord(char character) {
        return Character.isLetterOrDigit(character) || character == '_' || character == '.';
    }
}
