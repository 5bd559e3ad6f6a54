package lockstep.assembler.preprocess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.assembler.section.Allowance;
import lockstep.object.Spelling;
import lockstep.source.Diagnostics;
import lockstep.source.Plurals;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.source.Suggestions;
import lockstep.syntax.Notation;
import org.jspecify.annotations.Nullable;

/** NASM's preprocessor. It hands each line on as it goes, since a condition may use a constant of the lines above. */
public final class NasmPreprocessor {
    private static final Pattern DIRECTIVE = Pattern.compile("[\\s\\uFEFF\\u00A0]*+(%([a-zA-Z]++))\\s*+");
    private static final Pattern CONDITION = Pattern.compile("(?:el)?if(n?)(|def|macro|idn|idni|empty|num|str|id)");
    private static final List<String> KNOWN = List.of(
            "%define",
            "%xdefine",
            "%idefine",
            "%assign",
            "%undef",
            "%macro",
            "%endmacro",
            "%rotate",
            "%rep",
            "%endrep",
            "%exitrep",
            "%if",
            "%ifdef",
            "%ifndef",
            "%elif",
            "%else",
            "%endif",
            "%include",
            "%error",
            "%warning",
            "%strlen");
    private static final int MOST_LINES = 1_000_000;

    private final Reader reader;
    private final Surroundings surroundings;
    private final Allowance allowance;
    private final Diagnostics diagnostics;
    private final TextMacros definitions;
    private final Map<String, List<NasmMacro>> macros = new HashMap<>();
    private final Set<NasmMacro> inUse = Collections.newSetFromMap(new IdentityHashMap<>());
    private Leaving leaving = Leaving.NOTHING;
    private int depth;
    private int lineCount;
    private int uses;

    /** Who takes the lines. */
    public interface Reader {
        void take(SourceLine line);

        /** The value of an expression, from the lines that have been taken. */
        long valueOf(Span expression);

        boolean isInstruction(String word);
    }

    /** What is being left early. */
    private enum Leaving {
        NOTHING,
        REPEAT,
        MACRO,
        FILE
    }

    /** The use of a macro that some lines are in. */
    private record Frame(NasmMacro.Use use, Span place) {}

    public NasmPreprocessor(
            Reader reader, Surroundings surroundings, Spelling spelling, Allowance allowance, Diagnostics diagnostics) {
        this.reader = reader;
        this.surroundings = surroundings;
        this.allowance = allowance;
        this.diagnostics = diagnostics;
        this.definitions = new TextMacros(Notation.NASM, allowance);
        int bits = spelling.wordBytes() * Byte.SIZE;
        for (String form : List.of("__%s__=", "__?%s?__=")) {
            definitions.predefine(form.replace("%s", "BITS") + bits);
            definitions.predefine(form.replace("%s", "OUTPUT_FORMAT") + "elf" + bits);
            definitions.predefine(form.replace("%s", "NASM_MAJOR") + 2);
        }
        surroundings.macros().forEach(definitions::predefine);
    }

    public void read(SourceFile file) {
        read(Directive.joinedLines(file), null);
    }

    private void read(List<SourceLine> lines, @Nullable Frame frame) {
        Conditionals conditionals = new Conditionals();
        Iterator<SourceLine> rest = lines.iterator();
        while (rest.hasNext() && leaving == Leaving.NOTHING) {
            try {
                SourceLine line = filled(rest.next(), frame);
                Optional<Directive> directive = Directive.on(line, DIRECTIVE);
                if (directive.isPresent()) {
                    obey(directive.get(), conditionals, rest, frame);
                } else if (conditionals.isActive()) {
                    take(line);
                }
            } catch (SourceException e) {
                diagnostics.error(e);
                leaving = allowance.isSpent() || diagnostics.isFull() ? Leaving.FILE : leaving;
            }
        }
        if (leaving == Leaving.NOTHING) {
            conditionals.reportUnclosed("%endif", diagnostics);
        }
    }

    private SourceLine filled(SourceLine line, @Nullable Frame frame) {
        if (depth > 0) {
            allowance.takeCharacters(line.text().length(), line.whole());
        }
        if (frame == null) {
            return line;
        }
        String text = frame.use().fill(line.text(), frame.place());
        allowance.takeCharacters(Math.max(0, text.length() - line.text().length()), frame.place());
        return new SourceLine(line.file(), line.number(), text, frame.place());
    }

    private void obey(
            Directive directive, Conditionals conditionals, Iterator<SourceLine> rest, @Nullable Frame frame) {
        String name = directive.name();
        if (name.startsWith("if")) {
            conditionals.open(directive.word(), () -> holds(directive));
        } else if (name.startsWith("elif")) {
            conditionals.branch(directive.word(), () -> holds(directive));
        } else if (name.equals("else")) {
            conditionals.lastBranch(directive.word());
        } else if (name.equals("endif")) {
            conditionals.close(directive.word());
        } else if (conditionals.isActive()) {
            act(directive, rest, frame);
        }
    }

    private void act(Directive directive, Iterator<SourceLine> rest, @Nullable Frame frame) {
        String name = directive.name();
        switch (name) {
            case "define", "idefine" -> define(directive, directive.rest());
            case "xdefine", "ixdefine" -> define(directive, text -> text);
            case "assign", "iassign" ->
                define(directive, text -> String.valueOf(reader.valueOf(directive.withRest(text))));
            case "strlen" -> define(directive, text -> String.valueOf(Math.max(0, text.length() - 2)));
            case "undef" -> definitions.undefine(directive.subject(Notation.NASM));
            case "macro", "imacro" -> {
                NasmMacro macro =
                        NasmMacro.read(directive, body(directive, rest, "i?macro", "endm(acro)?", "%endmacro"));
                macros.computeIfAbsent(macro.name().toLowerCase(Locale.ROOT), unused -> new ArrayList<>())
                        .add(0, macro);
            }
            case "rep" -> repeat(directive, body(directive, rest, "rep", "endrep", "%endrep"), frame);
            case "rotate" -> Collections.rotate(inMacro(directive, frame).arguments(), (int) -number(directive));
            case "exitrep" -> leaving = depth == 0 ? leaving : Leaving.REPEAT;
            case "exitmacro" -> {
                inMacro(directive, frame);
                leaving = Leaving.MACRO;
            }
            case "include" -> {
                String file = expanded(directive).replaceAll("^[\"'`]|[\"'`]$", "");
                nested(
                        Directive.joinedLines(surroundings.include(file, directive.rest(), allowance)),
                        null,
                        directive.word());
            }
            case "error", "fatal" -> throw new SourceException(directive.word(), "%error " + expanded(directive));
            case "warning" -> diagnostics.warning(directive.word(), "%warning " + expanded(directive));
            case "line", "pragma", "use" -> {}
            case "endmacro", "endm", "endrep" ->
                throw new SourceException(directive.word(), "no block is open for this %" + name);
            default -> throw unknown(directive);
        }
    }

    private static SourceException unknown(Directive directive) {
        String word = "%" + directive.name();
        return new SourceException(
                directive.word(),
                "Lockstep's preprocessor has no '" + word + "'" + Suggestions.didYouMean(word, KNOWN));
    }

    /** Defines a name as something that is worked out now, from the text after it. */
    private void define(Directive directive, UnaryOperator<String> meaning) {
        String text = directive.argument(Notation.NASM);
        int end = directive.subject(Notation.NASM).length();
        end = text.startsWith("(", end) ? Math.max(end, text.indexOf(')') + 1) : end;
        String value = meaning.apply(definitions.expand(text.substring(end), directive.rest()));
        define(directive, directive.withRest(text.substring(0, end) + " " + value));
    }

    private void define(Directive directive, Span definition) {
        if (!surroundings.constants().containsKey(directive.subject(Notation.NASM))) {
            definitions.define(definition, directive.name().startsWith("i"));
        }
    }

    private static NasmMacro.Use inMacro(Directive directive, @Nullable Frame frame) {
        if (frame == null) {
            throw new SourceException(directive.word(), directive.word().text() + " belongs inside a macro");
        }
        return frame.use();
    }

    /** Takes the lines up to the end of a block. */
    private List<SourceLine> body(
            Directive opener, Iterator<SourceLine> rest, String opens, String closes, String closer) {
        List<SourceLine> body = new ArrayList<>();
        for (int open = 1; rest.hasNext(); ) {
            SourceLine line = rest.next();
            String name = Directive.on(line, DIRECTIVE).map(Directive::name).orElse("");
            open += name.isEmpty() ? 0 : name.matches(opens) ? 1 : name.matches(closes) ? -1 : 0;
            if (open == 0) {
                return body;
            }
            body.add(line);
        }
        throw new SourceException(opener.word(), "this " + opener.word().text() + " has no " + closer);
    }

    private void repeat(Directive directive, List<SourceLine> body, @Nullable Frame frame) {
        for (long left = number(directive); left > 0 && leaving == Leaving.NOTHING; left--) {
            nested(body, frame, directive.word());
        }
        leaving = leaving == Leaving.REPEAT ? Leaving.NOTHING : leaving;
    }

    private void nested(List<SourceLine> lines, @Nullable Frame frame, Span cause) {
        lineCount += lines.size() + 1;
        if (depth == TextMacros.MAX_DEPTH || lineCount > MOST_LINES) {
            leaving = Leaving.FILE;
            throw new SourceException(
                    cause,
                    lineCount > MOST_LINES
                            ? "this expands to more than " + MOST_LINES + " lines"
                            : "this is nested more than " + depth + " deep; does a file include itself without end?");
        }
        depth++;
        read(lines, frame);
        depth--;
    }

    private void take(SourceLine written) {
        SourceLine line;
        try {
            line = definitions.expand(written);
        } catch (TextMacros.Unfinished e) {
            throw new SourceException(written.whole(), requireNonNull(e.getMessage()));
        }
        List<Word> words = macros.isEmpty()
                ? List.of()
                : Word.in(line.text(), Notation.NASM, false).stream()
                        .filter(word -> !word.isBlank(Notation.NASM))
                        .limit(4)
                        .toList();
        // A label may come first, with or without its colon.
        boolean hasColon = words.size() > 1 && words.get(1).is(":");
        boolean isUsed = hasColon
                ? words.size() > 2 && use(line, words.get(2))
                : !words.isEmpty()
                        && (use(line, words.get(0))
                                || (words.size() > 1
                                        && !reader.isInstruction(words.get(0).text())
                                        && use(line, words.get(1))));
        if (!isUsed) {
            reader.take(line);
        }
    }

    /** Uses the macro that a word names, if there is one. While it is in use, its name means what it did before. */
    private boolean use(SourceLine line, Word word) {
        List<NasmMacro> named = macros.getOrDefault(word.text().toLowerCase(Locale.ROOT), List.of()).stream()
                .filter(macro -> macro.isCalled(word.text()) && !inUse.contains(macro))
                .toList();
        String arguments = line.text().substring(word.start() + word.text().length());
        String code = Word.textOf(
                Word.stripped(Word.in(line.text().substring(word.start()), Notation.NASM, false), Notation.NASM));
        Span place = new Span(line, word.start(), word.start() + code.length());
        for (NasmMacro macro : named) {
            allowance.takeCharacters(arguments.length() + 1L, place);
            Optional<List<String>> values = macro.argumentsIn(arguments);
            if (values.isPresent()) {
                String label = line.text().substring(0, word.start()).stripTrailing();
                if (!label.isBlank()) {
                    reader.take(new SourceLine(
                            line.file(),
                            line.number(),
                            label.endsWith(":") ? label : label + ":",
                            line.expandedFrom()));
                }
                inUse.add(macro);
                nested(macro.body(), new Frame(new NasmMacro.Use(values.get(), uses++), place), place);
                inUse.remove(macro);
                leaving = leaving == Leaving.FILE ? leaving : Leaving.NOTHING;
                return true;
            }
        }
        if (!named.isEmpty() && !reader.isInstruction(word.text())) {
            int count = NasmMacro.split(arguments, Integer.MAX_VALUE).size();
            throw new SourceException(
                    place,
                    "the macro '" + word.text() + "' does not take " + count + " " + Plurals.noun(count, "argument"));
        }
        return false;
    }

    private boolean holds(Directive directive) {
        Matcher test = CONDITION.matcher(directive.name());
        if (!test.matches()) {
            throw unknown(directive);
        }
        boolean isSo = switch (test.group(2)) {
            case "" -> number(directive) != 0;
            case "def" ->
                definitions.isDefined(directive.subject(Notation.NASM))
                        || surroundings.constants().containsKey(directive.subject(Notation.NASM));
            case "macro" -> macros.containsKey(directive.subject(Notation.NASM).toLowerCase(Locale.ROOT));
            case "idn" -> isSameText(directive, expanded(directive));
            case "idni" -> isSameText(directive, expanded(directive).toLowerCase(Locale.ROOT));
            case "empty" -> expanded(directive).isEmpty();
            case "num" -> expanded(directive).matches("[-+ ]*\\d.*");
            case "str" -> expanded(directive).matches("[\"'`].*");
            default -> expanded(directive).matches("[\\p{L}_.?@].*");
        };
        return isSo == test.group(1).isEmpty();
    }

    private static boolean isSameText(Directive directive, String both) {
        List<String> texts = NasmMacro.split(both, 2);
        if (texts.size() != 2) {
            throw new SourceException(directive.word(), "expected two pieces of text, with a comma between");
        }
        return texts.get(0).replaceAll("\\s", "").equals(texts.get(1).replaceAll("\\s", ""));
    }

    private long number(Directive directive) {
        return reader.valueOf(directive.withRest(expanded(directive)));
    }

    private String expanded(Directive directive) {
        return definitions.expand(directive.rest().text(), directive.rest());
    }
}
