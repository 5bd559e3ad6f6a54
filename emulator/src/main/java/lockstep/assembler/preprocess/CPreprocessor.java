package lockstep.assembler.preprocess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.assembler.section.Allowance;
import lockstep.assembler.symbol.Operators;
import lockstep.isa.x86.X86;
import lockstep.object.Spelling;
import lockstep.object.Value;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import lockstep.syntax.IntelTailParser;
import lockstep.syntax.LineReader;
import lockstep.syntax.Notation;

/** C's preprocessor, as gcc runs it on a {@code .S} file. A line with {@code #} and no directive is a comment. */
public final class CPreprocessor {
    private static final Pattern DIRECTIVE =
            Pattern.compile("[\\s\\uFEFF]*+(#\\s*+(define|undef|if|ifdef|ifndef|elif|elifdef|elifndef"
                    + "|else|endif|include|error|warning|pragma))\\b\\s*+");
    private static final Pattern IS_DEFINED = Pattern.compile("\\bdefined\\b\\s*+(?:\\(\\s*+(\\w++)\\s*+\\)|(\\w++))");

    /** What a line of a file that is not preprocessed must look like to be worth a warning. */
    private static final Pattern UNMISTAKABLE = Pattern.compile("\\s*+#(define\\s+\\w|undef\\s+\\w+\\s*$|ifn?def\\s+\\w"
            + "|(el)?if\\s+(!|\\(|defined|\\d|[A-Z_]{2})|endif\\b|include\\s*[<\"]"
            + "|\\s+(ifn?def\\s+\\w+\\s*$|define\\s+[A-Z_]{2}|include\\s*[<\"]))");

    private static final int MOST_LINES_OF_ARGUMENTS = 100;

    private final Surroundings surroundings;
    private final Allowance allowance;
    private final TextMacros macros;
    private final Predicate<Directive> counts;
    private final Diagnostics diagnostics = new Diagnostics();
    private final IntelTailParser parser = new IntelTailParser(Notation.C);
    private final List<SourceLine> output = new ArrayList<>();
    private final Set<String> includedOnce = new HashSet<>();
    private int depth;
    private boolean hasGivenUp;

    /** The lines for the assembler, and what was wrong on the way. */
    public record Result(List<SourceLine> lines, Diagnostics diagnostics) {}

    private CPreprocessor(
            Surroundings surroundings, Spelling spelling, Allowance.Size size, Predicate<Directive> counts) {
        this.surroundings = surroundings;
        this.allowance = new Allowance(size);
        this.macros = new TextMacros(Notation.C, allowance);
        this.counts = counts;
        String processor = switch (spelling) {
            case X86 -> "__x86_64__ __x86_64 __amd64__ __amd64 __LP64__ _LP64";
            case I386, OSTEP -> "__i386__ __i386";
            case RV64 -> "__riscv __riscv_xlen=64 __riscv_atomic __riscv_mul __LP64__ _LP64";
            case RV32 -> "__riscv __riscv_xlen=32 __riscv_atomic __riscv_mul";
        };
        String system =
                " __ASSEMBLER__ __LOCKSTEP__ __linux__ __linux __unix__ __ELF__ __GNUC__=12 __USER_LABEL_PREFIX__="
                        + " __SIZEOF_POINTER__=" + spelling.wordBytes();
        List.of((processor + system).split(" ", -1)).forEach(macros::predefine);
        surroundings.macros().forEach(macros::predefine);
    }

    /** To gcc, a comment such as {@code # if it is free} is a mistake. Here a file that has no other is taken. */
    public static Result run(SourceFile file, Surroundings surroundings, Spelling spelling, Allowance.Size size) {
        CPreprocessor strict = new CPreprocessor(surroundings, spelling, size, any -> true);
        strict.read(file, true);
        if (strict.diagnostics.hasErrors() && !strict.hasGivenUp) {
            boolean hasDirectives = hasDirectives(file);
            CPreprocessor lenient = new CPreprocessor(
                    surroundings, spelling, size, directive -> !mayBeComment(directive, hasDirectives));
            lenient.read(file, true);
            Optional<Diagnostic> first = strict.diagnostics.inSourceOrder().stream()
                    .filter(found -> found.severity() == Diagnostic.Severity.ERROR)
                    .findFirst();
            if (!lenient.diagnostics.hasErrors() && !hasPlainSpaced(file)) {
                lenient.diagnostics.warning(
                        first.orElseThrow().span(),
                        "gcc would take this for a directive of the preprocessor; start such a comment with //");
                return new Result(lenient.output, lenient.diagnostics);
            }
        }
        return new Result(strict.output, strict.diagnostics);
    }

    /** In a file that is not preprocessed, a directive is a comment, and all the branches of a condition count. */
    public static void warnOfDirectives(SourceFile file, Diagnostics diagnostics) {
        if (Stream.of("define", "if", "include", "undef").noneMatch(file.text()::contains)) {
            return;
        }
        for (SourceLine line : file.lines()) {
            if (isSurelyDirective(line)) {
                Directive.on(line, DIRECTIVE)
                        .ifPresent(directive -> diagnostics.warning(
                                directive.word(),
                                "this is only a comment here; for the preprocessor, the file's name must end in .S"));
            }
        }
    }

    /** Whether a file has a line that can only be meant for this preprocessor. */
    public static boolean hasDirectives(SourceFile file) {
        return file.lines().stream().anyMatch(CPreprocessor::isSurelyDirective);
    }

    private static boolean isSurelyDirective(SourceLine line) {
        return line.text().stripLeading().startsWith("#")
                && UNMISTAKABLE.matcher(line.text()).lookingAt();
    }

    /** Whether a line with a space after its sign is surely a directive, so that the others are too. */
    private static boolean hasPlainSpaced(SourceFile file) {
        return file.text()
                .lines()
                .anyMatch(line -> line.matches(
                        "\\s*+#\\s++(endif\\b.*|(if|ifn?def|define)\\s++[A-Z_]{2}.*|include\\s*+[<\"].*)"));
    }

    private void read(SourceFile file, boolean isForAssembler) {
        Conditionals conditionals = new Conditionals();
        Deque<SourceLine> lines = new ArrayDeque<>(withoutLongComments(Directive.joinedLines(file)));
        while (!lines.isEmpty() && !hasGivenUp) {
            SourceLine line = lines.removeFirst();
            try {
                Optional<Directive> directive = Directive.on(line, DIRECTIVE).filter(counts);
                if (directive.isPresent()) {
                    obey(directive.get(), conditionals, isForAssembler);
                } else if (conditionals.isActive()
                        && isForAssembler
                        && !line.text().isBlank()) {
                    output.add(expand(line, lines));
                }
            } catch (SourceException e) {
                diagnostics.error(e);
                hasGivenUp |= allowance.isSpent() || diagnostics.isFull();
            }
        }
        if (!hasGivenUp) {
            conditionals.reportUnclosed("#endif", diagnostics);
        }
    }

    /** A comment has a space after its sign; or else it reads as a sentence, in a file with no sure directive. */
    private static boolean mayBeComment(Directive directive, boolean hasDirectives) {
        return directive.word().text().length() > directive.name().length() + 1
                || (!hasDirectives
                        && directive.name().matches("if|else|include")
                        && directive.rest().text().matches("\\p{Alpha}+,? .*"));
    }

    /** Blanks out the comments that cover more than one line. The others stay, for those who quote a line. */
    private List<SourceLine> withoutLongComments(List<SourceLine> lines) {
        List<SourceLine> result = new ArrayList<>();
        Span opener = null;
        for (SourceLine line : lines) {
            String text = line.text();
            if (opener != null) {
                int close = text.indexOf("*/");
                opener = close < 0 ? opener : null;
                text = close < 0 ? "" : " ".repeat(close + 2) + text.substring(close + 2);
            }
            if (text.contains("/*")) {
                List<Word> words =
                        Word.in(text, Notation.C, !DIRECTIVE.matcher(text).lookingAt());
                Word last = words.get(words.size() - 1);
                if (last.text().startsWith("/*") && last.text().indexOf("*/", 2) < 0) {
                    opener = new Span(line, last.start(), last.start() + 2);
                    text = text.substring(0, last.start());
                }
            }
            result.add(text.equals(line.text()) ? line : new SourceLine(line.file(), line.number(), text, null));
        }
        if (opener != null) {
            diagnostics.error(opener, "this comment never ends; close it with */");
        }
        return result;
    }

    /** The arguments of a macro may go on over further lines. */
    private SourceLine expand(SourceLine first, Deque<SourceLine> later) {
        SourceLine line = first;
        for (int joined = 0; ; joined++) {
            try {
                return macros.expand(line);
            } catch (TextMacros.Unfinished e) {
                if (later.isEmpty() || joined == MOST_LINES_OF_ARGUMENTS) {
                    throw new SourceException(first.whole(), requireNonNull(e.getMessage()));
                }
                String text = Word.textOf(Word.stripped(Word.in(line.text(), Notation.C, true), Notation.C));
                line = new SourceLine(
                        first.file(),
                        first.number(),
                        text + " " + later.removeFirst().text().strip(),
                        null);
            }
        }
    }

    private void obey(Directive directive, Conditionals conditionals, boolean isForAssembler) {
        switch (directive.name()) {
            case "if", "ifdef", "ifndef" -> conditionals.open(directive.word(), () -> holds(directive));
            case "elif", "elifdef", "elifndef" -> conditionals.branch(directive.word(), () -> holds(directive));
            case "else" -> conditionals.lastBranch(directive.word());
            case "endif" -> conditionals.close(directive.word());
            default -> {
                if (conditionals.isActive()) {
                    act(directive, isForAssembler);
                }
            }
        }
    }

    private void act(Directive directive, boolean isForAssembler) {
        String argument = directive.argument(Notation.C);
        switch (directive.name()) {
            case "define" -> {
                if (!surroundings.constants().containsKey(directive.subject(Notation.C))) {
                    macros.define(directive.rest(), false);
                }
            }
            case "undef" -> macros.undefine(directive.subject(Notation.C));
            case "include" -> include(directive, isForAssembler);
            case "error" -> throw new SourceException(directive.word(), "#error " + argument);
            case "warning" -> diagnostics.warning(directive.word(), "#warning " + argument);
            default -> {
                if (argument.equals("once")) {
                    includedOnce.add(directive.word().line().file());
                }
            }
        }
    }

    private void include(Directive directive, boolean isForAssembler) {
        String written = directive.argument(Notation.C);
        String quoted = written.startsWith("<") ? written : macros.expand(written, directive.rest());
        if (!quoted.matches("\".+\"|<.+>")) {
            throw new SourceException(directive.word(), "expected \"FILE\" or <HEADER> after #include");
        }
        String name = quoted.substring(1, quoted.length() - 1);
        Optional<String> header =
                quoted.startsWith("<") ? surroundings.headers().apply(name) : Optional.empty();
        if (header.isPresent()) {
            allowance.takeCharacters(header.get().length(), directive.rest());
            // Only its constants are of use to assembly.
            nested(new SourceFile(quoted, header.get()), directive, false);
        } else if (isForAssembler) {
            nested(own(name, quoted.startsWith("<"), directive), directive, true);
        }
    }

    private SourceFile own(String name, boolean seemsHeader, Directive directive) {
        try {
            return surroundings.include(name, directive.rest(), allowance);
        } catch (SourceException missing) {
            throw seemsHeader && !allowance.isSpent()
                    ? new SourceException(
                            directive.rest(), "Lockstep has no header <" + name + ">, and " + missing.reason())
                    : missing;
        }
    }

    private void nested(SourceFile file, Directive cause, boolean isForAssembler) {
        if (depth == TextMacros.MAX_DEPTH) {
            hasGivenUp = true;
            throw new SourceException(
                    cause.word(),
                    "this is nested more than " + depth + " deep; does a file include itself without end?");
        }
        if (!includedOnce.contains(file.name())) {
            depth++;
            read(file, isForAssembler);
            depth--;
        }
    }

    private boolean holds(Directive directive) {
        if (directive.name().endsWith("def")) {
            return isDefined(directive.subject(Notation.C)) != directive.name().endsWith("ndef");
        }
        String text = macros.expand(withAnswers(directive.argument(Notation.C)), directive.rest());
        Expression condition =
                parser.expression(LineReader.tail(directive.withRest(withAnswers(text)), Notation.C), name -> name);
        return valueOf(condition) != 0;
    }

    private String withAnswers(String condition) {
        return IS_DEFINED
                .matcher(condition)
                .replaceAll(test -> isDefined(test.group(test.group(1) == null ? 2 : 1)) ? "1" : "0");
    }

    private boolean isDefined(String name) {
        return macros.isDefined(name) || surroundings.constants().containsKey(name);
    }

    /** A name that is no macro counts as 0. */
    private long valueOf(Expression expression) {
        if (expression instanceof Expression.Name name) {
            return surroundings.constants().getOrDefault(name.name(), 0L);
        }
        if (expression instanceof Expression.Unary unary) {
            return Operators.apply(unary, Value.of(valueOf(unary.operand()))).number();
        }
        if (expression instanceof Expression.Binary binary) {
            long left = valueOf(binary.left());
            if (binary.operator().equals(left == 0 ? "&&" : "||")) {
                return left == 0 ? 0 : 1;
            }
            return Operators.apply(binary, Value.of(left), Value.of(valueOf(binary.right())))
                    .number();
        }
        if (expression instanceof Expression.Literal literal) {
            return literal.value();
        }
        throw new SourceException(expression.span(), "expected a number here");
    }
}
