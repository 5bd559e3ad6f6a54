package lockstep.assembler;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lockstep.assembler.preprocess.NasmPreprocessor;
import lockstep.assembler.preprocess.Surroundings;
import lockstep.assembler.section.SectionBuilder;
import lockstep.object.Symbol;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.source.Suggestions;
import lockstep.syntax.Expression;
import lockstep.syntax.IntelTailParser;
import lockstep.syntax.LineReader;
import lockstep.syntax.Notation;
import lockstep.syntax.Statement;
import lockstep.syntax.Tail;

/** Reads a file for NASM, line by line as its preprocessor hands them over. */
final class NasmReader implements NasmPreprocessor.Reader {
    private static final List<String> DIRECTIVES = List.of(
            "section",
            "segment",
            "__sect__",
            "__?sect?__",
            "global",
            "extern",
            "static",
            "common",
            "bits",
            "use16",
            "use32",
            "use64",
            "default",
            "cpu",
            "warning",
            "list",
            "float",
            "sectalign",
            "alignmode",
            "org",
            "absolute",
            "incbin");

    /** A section's start is a multiple of this unless it asks for more. */
    private static final int USUAL_ALIGNMENT = 4;

    private static final int LINES_KEPT = 5_000;

    private final Assembly assembly;
    private final Surroundings surroundings;
    private final IntelTailParser parser = new IntelTailParser(Notation.NASM);
    private final NasmData data;
    private final List<SourceLine> firstLines = new ArrayList<>();

    /** Labels wait for what they label: it may be {@code equ}, and in a file without sections it decides theirs. */
    private final List<Statement.Label> labels = new ArrayList<>();

    private UnaryOperator<String> symbolOf = under("");
    private boolean hasSections;
    private boolean followsInstruction;

    /** What {@code __?SECT?__} goes back to: the latest section that was not named in square brackets. */
    private SectionBuilder declaredSection;

    NasmReader(Assembly assembly, Surroundings surroundings) {
        this.assembly = assembly;
        this.surroundings = surroundings;
        this.data = new NasmData(assembly, parser, this::expression, this::command);
        this.declaredSection = assembly.sections().current();
        assembly.useIntelSyntax(parser, symbolOf);
    }

    /** Returns the first of the lines that came out of the preprocessor. */
    List<SourceLine> read(SourceFile file) {
        new NasmPreprocessor(
                        this, surroundings, assembly.dialect().spelling(), assembly.allowance(), assembly.diagnostics())
                .read(file);
        placeLabels();
        data.finish();
        return firstLines;
    }

    @Override
    public void take(SourceLine line) {
        if (firstLines.size() < LINES_KEPT) {
            firstLines.add(line);
        }
        for (Statement statement : LineReader.nasmStatements(line)) {
            if (statement instanceof Statement.Label label) {
                assembly.allowance().takeItem(label.span());
                labels.add(label);
            } else if (statement instanceof Statement.Command command) {
                withoutLabel(command).ifPresent(this::command);
            } else {
                Statement.Malformed malformed = (Statement.Malformed) statement;
                throw new SourceException(malformed.culprit(), malformed.reason());
            }
        }
    }

    @Override
    public long valueOf(Span expression) {
        placeLabels();
        return assembly.number(expression(LineReader.tail(expression, Notation.NASM)));
    }

    @Override
    public boolean isInstruction(String word) {
        String keyword = word.toLowerCase(Locale.ROOT);
        return assembly.instructions().knows(keyword) || assembly.instructions().isPrefix(keyword);
    }

    private boolean isCommand(String keyword) {
        return isInstruction(keyword)
                || DIRECTIVES.contains(keyword)
                || keyword.equals("equ")
                || NasmData.WORDS.contains(keyword);
    }

    /** A label needs no colon. So a misspelt instruction can pass for one, and that is worth a warning. */
    private Optional<Statement.Command> withoutLabel(Statement.Command command) {
        String next = command.tail().firstWord().toLowerCase(Locale.ROOT);
        boolean labelsData = next.matches("equ|d[bwdq]|res[bwdq]")
                && !command.keyword().equals("times")
                && !DIRECTIVES.contains(command.keyword());
        boolean isAlone = command.tail().isEmpty();
        if (!labelsData && (isCommand(command.keyword()) || (!isAlone && (next.isEmpty() || !isCommand(next))))) {
            return Optional.of(command);
        }
        labels.add(new Statement.Label(command.word(), command.word().text()));
        if (isAlone) {
            assembly.diagnostics()
                    .warning(
                            command.word(),
                            "this is taken for a label, though it has no colon"
                                    + Suggestions.didYouMean(
                                            command.keyword(),
                                            assembly.instructions().mnemonics()));
        }
        return isAlone ? Optional.empty() : Optional.of(command.tail().asCommand());
    }

    private void command(Statement.Command command) {
        String keyword = command.keyword();
        if (keyword.equals("equ")) {
            constant(command);
        } else if (DIRECTIVES.contains(keyword)) {
            directive(command);
        } else if (keyword.equals("times")) {
            repeat(command);
        } else if (keyword.matches("alignb?") && !hasSections && !data.isInStructure()) {
            alignBothSections(command);
        } else if (NasmData.WORDS.contains(keyword)) {
            prepareFor(NasmData.isData(keyword) ? ".data" : "");
            data.take(command, 1);
            if (keyword.equals("struc")) {
                enterScopeOf(command.tail().firstWord());
            }
        } else {
            prepareFor(".text");
            assembly.command(
                    command,
                    () -> Stream.concat(DIRECTIVES.stream(), NasmData.WORDS.stream())
                            .toList());
        }
    }

    private void constant(Statement.Command command) {
        if (labels.isEmpty()) {
            throw new SourceException(command.word(), "expected a name before 'equ'");
        }
        Statement.Label name = labels.remove(labels.size() - 1);
        placeLabels();
        assembly.assign(symbolOf.apply(name.name()), name.span(), expression(command.tail()));
    }

    private void repeat(Statement.Command times) {
        Tail.Split parts = times.tail()
                .splitBefore(word -> isInstruction(word) || NasmData.isData(word))
                .orElseThrow(
                        () -> new SourceException(times.span(), "expected a count, and then data or an instruction"));
        boolean isData = NasmData.isData(parts.command().keyword());
        prepareFor(isData ? ".data" : ".text");
        long count = data.count(parts.before());
        if (isData) {
            data.take(parts.command(), count);
        }
        for (long i = 0; i < count && !isData; i++) {
            assembly.allowance().takeCharacters(parts.command().span().text().length(), times.span());
            assembly.command(parts.command(), List::of);
        }
    }

    /**
     * A file with no sections, as a textbook prints it, means its data to be written to and its code to run. Bytes with
     * no label that follow an instruction are machine code.
     */
    private void prepareFor(String section) {
        if (!hasSections && !section.isEmpty() && !data.isInStructure()) {
            followsInstruction = section.equals(".text") || (followsInstruction && labels.isEmpty());
            assembly.sections().enter(assembly.sections().named(followsInstruction ? ".text" : section, null));
        }
        placeLabels();
    }

    /** In a file with no sections, nothing tells yet whether code or data comes next. */
    private void alignBothSections(Statement.Command align) {
        SectionBuilder current = assembly.sections().current();
        for (String name : List.of(".text", ".data")) {
            assembly.sections().enter(assembly.sections().named(name, null));
            data.take(align, 1);
        }
        assembly.sections().enter(current);
    }

    private void placeLabels() {
        for (Statement.Label label : labels) {
            String symbol = symbolOf.apply(label.name());
            try {
                data.label(symbol, label.span());
            } catch (SourceException e) {
                assembly.diagnostics().error(e);
            }
            if (!label.name().startsWith(".")) {
                enterScopeOf(symbol);
            }
        }
        labels.clear();
    }

    private void enterScopeOf(String label) {
        symbolOf = under(label);
        assembly.useIntelSyntax(parser, symbolOf);
    }

    /** A name that starts with one dot belongs to the label above it. With {@code ..@}, it is a macro's. */
    private static UnaryOperator<String> under(String label) {
        return name -> name.startsWith("..@")
                ? ".L" + name.substring(2)
                : name.startsWith(".") ? label + name : name.replaceFirst("^\\$", "");
    }

    private Expression expression(Tail tail) {
        return parser.expression(tail, symbolOf);
    }

    private void directive(Statement.Command command) {
        switch (command.keyword()) {
            case "section", "segment" -> section(command);
            case "__sect__", "__?sect?__" -> enter(declaredSection);
            case "global" -> {
                for (Tail item : command.tail().items()) {
                    assembly.symbols()
                                    .entry(symbolOf.apply(
                                            item.asCommand().word().text()))
                                    .binding =
                            Symbol.Binding.GLOBAL;
                }
            }
            case "common" -> {
                Statement.Command rest = command.tail().asCommand();
                SymbolDirectives.reserve(
                        assembly,
                        rest.word(),
                        data.count(rest.tail().splitAtColons().get(0)),
                        Long.BYTES,
                        true);
            }
            case "bits" -> Directives.checkWidth(data.count(command.tail()), command.span(), assembly);
            case "use16", "use32", "use64" ->
                Directives.checkWidth(
                        Long.parseLong(command.keyword().substring("use".length())), command.span(), assembly);
            case "org", "absolute" ->
                throw new SourceException(
                        command.span(),
                        "Lockstep links a program as for Linux, and chooses its addresses; remove '" + command.keyword()
                                + "'");
            case "incbin" ->
                throw new SourceException(
                        command.span(), "a program cannot read the host's files; write the data out with db");
            default -> {}
        }
    }

    private void section(Statement.Command command) {
        List<String> words = List.of(command.tail()
                .span()
                .text()
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s*=\\s*", "=")
                .split("\\s+", -1));
        if (command.tail().isEmpty()) {
            throw new SourceException(command.span(), "expected the name of a section");
        }
        String flags = words.contains("exec") ? "x" : words.contains("write") || words.contains("nobits") ? "w" : null;
        SectionBuilder section =
                assembly.sections().named(words.get(0).equals(".rdata") ? ".rodata" : words.get(0), flags);
        enter(section);
        if (!command.span().line().text().stripLeading().startsWith("[")) {
            declaredSection = section;
        }
        long alignment = words.stream()
                .filter(word -> word.matches("align=\\d{1,9}"))
                .mapToLong(word -> Long.parseLong(word.substring("align=".length())))
                .findFirst()
                .orElse(USUAL_ALIGNMENT);
        section.align(SectionDirectives.boundary(alignment, command.span()), 0, (byte) 0, command.span());
    }

    private void enter(SectionBuilder section) {
        placeLabels();
        hasSections = true;
        assembly.extents().close();
        assembly.sections().enter(section);
    }
}
