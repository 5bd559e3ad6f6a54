package lockstep.assembler.preprocess;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lockstep.assembler.section.Allowance;
import lockstep.source.Rewriting;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Notation;
import org.jspecify.annotations.Nullable;

/** The macros that {@code #define} and {@code %define} make, which stand for text within a line. */
final class TextMacros {
    static final int MAX_DEPTH = 200;
    static final int LONGEST_LINE = 1 << 20;

    private final Notation notation;
    private final Allowance allowance;
    private final Map<String, TextMacro> macros = new HashMap<>();
    private final Map<String, TextMacro> inAnyCase = new HashMap<>();

    /** The line has ended inside the arguments of a macro. */
    static final class Unfinished extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unfinished(String macro) {
            super("the arguments of '" + macro + "' have no ')'", null, false, false);
        }
    }

    TextMacros(Notation notation, Allowance allowance) {
        this.notation = notation;
        this.allowance = allowance;
    }

    /** Defines one from text such as {@code NAME 1} or {@code name(a, b) a + b}. */
    void define(Span definition, boolean ignoresCase) {
        TextMacro macro = TextMacro.read(definition, notation);
        (ignoresCase ? inAnyCase : macros).put(ignoresCase ? lower(macro.name()) : macro.name(), macro);
    }

    /** The same from {@code NAME=VALUE}, as a command line has it. */
    void predefine(String definition) {
        String text = definition.contains("=") ? definition.replaceFirst("=", " ") : definition + " 1";
        define(new SourceLine("-D", 1, text, null).whole(), false);
    }

    void undefine(String name) {
        macros.remove(name);
        inAnyCase.remove(lower(name));
    }

    boolean isDefined(String name) {
        return find(name) != null;
    }

    /** The line with its macros replaced, which remembers how it was written. */
    SourceLine expand(SourceLine line) {
        List<Word> words = words(line.text(), line.whole());
        if (words.stream().noneMatch(word -> isDefined(word.text()) || word.is("%+"))) {
            return line;
        }
        StringBuilder text = new StringBuilder();
        List<Rewriting.Replacement> replacements = new ArrayList<>();
        Deque<Word> rest = new ArrayDeque<>(words);
        while (!rest.isEmpty()) {
            Word first = rest.getFirst();
            int start = text.length();
            List<Word> made = new ArrayList<>();
            do {
                step(rest, made, line.whole(), 0);
            } while (!rest.isEmpty() && (rest.getFirst().start() < 0 || startsPaste(rest)));
            text.append(Word.textOf(made));
            if (made.size() != 1 || !made.get(0).equals(first)) {
                int writtenEnd =
                        rest.isEmpty() ? line.text().length() : rest.getFirst().start();
                replacements.add(new Rewriting.Replacement(first.start(), writtenEnd, start, text.length()));
            }
            checkLength(text.length(), line.whole());
        }
        return new SourceLine(
                line.file(), line.number(), text.toString(), line.expandedFrom(), new Rewriting(line, replacements));
    }

    /** The same for text that is not quoted to the user again. */
    String expand(String text, Span place) {
        try {
            return Word.textOf(Word.stripped(expand(words(text, place), place, 0), notation));
        } catch (Unfinished e) {
            throw new SourceException(place, requireNonNull(e.getMessage()));
        }
    }

    private List<Word> words(String text, Span place) {
        checkLength(macros.isEmpty() ? 0 : text.length(), place);
        return Word.in(text, notation, true);
    }

    private List<Word> expand(List<Word> words, Span place, int depth) {
        List<Word> done = new ArrayList<>();
        for (Deque<Word> rest = new ArrayDeque<>(words); !rest.isEmpty(); ) {
            step(rest, done, place, depth);
        }
        return done;
    }

    /** Passes the first word on, or puts what it stands for in its place, to be looked at again. */
    private void step(Deque<Word> rest, List<Word> done, Span place, int depth) {
        if (startsPaste(rest) && !done.isEmpty()) {
            paste(rest, done, place, depth);
            return;
        }
        Word word = rest.removeFirst();
        TextMacro macro = find(word.text());
        if (macro == null || word.hides(macro.name()) || (macro.takesArguments() && !startsArguments(rest))) {
            done.add(word);
            return;
        }
        Word.Hidden outer = word.hidden();
        Word.Hidden hidden = new Word.Hidden(macro.name(), outer == null ? 1 : outer.depth() + 1, outer);
        if (hidden.depth() > MAX_DEPTH || depth > MAX_DEPTH) {
            throw new SourceException(place, "this has macros nested more than " + MAX_DEPTH + " deep");
        }
        List<List<Word>> arguments = macro.takesArguments() ? arguments(macro, rest, place) : List.of();
        List<Word> body = macro.apply(arguments, argument -> expand(argument, place, depth + 1), notation, place);
        for (int i = body.size() - 1; i >= 0; i--) {
            Word each = body.get(i);
            allowance.takeCharacters(each.text().length(), place);
            // What an argument has refused to stand for stays as it is.
            rest.addFirst(new Word(each.text(), -1, each.hides(each.text()) ? each.hidden() : hidden));
        }
        allowance.takeCharacters(1, place);
        checkLength(rest.size() + done.size(), place);
    }

    private boolean startsPaste(Deque<Word> rest) {
        return notation == Notation.NASM && nextIs(rest, "%+");
    }

    /** NASM's {@code a %+ b} joins what its two sides stand for. */
    private void paste(Deque<Word> rest, List<Word> done, Span place, int depth) {
        while (!rest.removeFirst().is("%+")) {
            allowance.takeCharacters(1, place);
        }
        List<Word> right = new ArrayList<>();
        while (!rest.isEmpty() && Word.stripped(right, notation).isEmpty() && !startsPaste(rest)) {
            step(rest, right, place, depth);
        }
        String joined = done.remove(done.size() - 1).text() + Word.textOf(right).strip();
        allowance.takeCharacters(joined.length(), place);
        rest.addFirst(Word.made(joined));
    }

    private boolean startsArguments(Deque<Word> rest) {
        return nextIs(rest, "(");
    }

    private boolean nextIs(Deque<Word> rest, String sign) {
        return rest.stream()
                .limit(MAX_DEPTH)
                .filter(word -> !word.isBlank(notation))
                .findFirst()
                .filter(word -> word.is(sign))
                .isPresent();
    }

    private List<List<Word>> arguments(TextMacro macro, Deque<Word> rest, Span place) {
        List<List<Word>> arguments = new ArrayList<>();
        List<Word> argument = new ArrayList<>();
        int depth = 0;
        while (!rest.isEmpty()) {
            Word word = rest.removeFirst();
            allowance.takeCharacters(1, place);
            depth -= word.is(")") ? 1 : 0;
            boolean parts = depth == 1 && word.is(",") && !macro.takesRestAt(arguments.size());
            if (parts || (depth == 0 && word.is(")"))) {
                arguments.add(Word.stripped(argument, notation));
                argument = new ArrayList<>();
                if (!parts) {
                    return arguments;
                }
            } else if (depth > 0) {
                argument.add(word.isBlank(notation) ? Word.made(" ") : word);
            }
            depth += word.is("(") ? 1 : 0;
        }
        throw new Unfinished(macro.name());
    }

    private @Nullable TextMacro find(String name) {
        TextMacro macro = macros.get(name);
        return macro != null || inAnyCase.isEmpty() ? macro : inAnyCase.get(lower(name));
    }

    static void checkLength(int length, Span place) {
        if (length > LONGEST_LINE) {
            throw new SourceException(place, "this makes a line of more than " + LONGEST_LINE + " characters");
        }
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
