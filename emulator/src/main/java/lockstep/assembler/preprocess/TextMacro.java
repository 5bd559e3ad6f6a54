package lockstep.assembler.preprocess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import lockstep.source.Plurals;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Notation;

/**
 * One of the {@link TextMacros}.
 *
 * @param isVariadic whether its last parameter takes all the remaining arguments
 */
record TextMacro(String name, boolean takesArguments, List<String> parameters, boolean isVariadic, List<Word> body) {
    private static final String DOTS = "...";

    static TextMacro read(Span definition, Notation notation) {
        TextMacros.checkLength(definition.text().length(), definition);
        List<Word> words = Word.stripped(Word.in(definition.text(), notation, false), notation);
        if (words.isEmpty() || !words.get(0).text().matches("[\\p{L}_.?@$].*")) {
            throw new SourceException(definition, "expected the name of a macro here");
        }
        String name = words.get(0).text();
        if (words.size() == 1 || !words.get(1).is("(")) {
            return new TextMacro(name, false, List.of(), false, bodyOf(words.subList(1, words.size()), notation));
        }
        int close = words.stream().map(Word::text).toList().indexOf(")");
        if (close < 0) {
            throw new SourceException(definition, "the parameters of '" + name + "' have no ')'");
        }
        String list = Word.textOf(words.subList(2, close)).strip();
        List<String> parameters = Stream.of(list.split(",", -1))
                .map(String::strip)
                .filter(parameter -> !list.isEmpty())
                .map(parameter -> parameter.equals(DOTS)
                        ? "__VA_ARGS__"
                        : parameter.replace(DOTS, "").strip())
                .toList();
        if (parameters.size() > TextMacros.MAX_DEPTH) {
            throw new SourceException(definition, "a macro can have at most " + TextMacros.MAX_DEPTH + " parameters");
        }
        return new TextMacro(
                name, true, parameters, list.endsWith(DOTS), bodyOf(words.subList(close + 1, words.size()), notation));
    }

    /** Comments go, and so do the spaces around {@code ##}. */
    private static List<Word> bodyOf(List<Word> words, Notation notation) {
        List<Word> body = new ArrayList<>();
        boolean isSpaced = false;
        for (Word word : Word.stripped(words, notation)) {
            if (!word.isBlank(notation)) {
                if (isSpaced && !word.is("##") && !body.get(body.size() - 1).is("##")) {
                    body.add(Word.made(" "));
                }
                body.add(word);
            }
            isSpaced = word.isBlank(notation);
        }
        return body;
    }

    boolean takesRestAt(int argument) {
        return isVariadic && argument == parameters.size() - 1;
    }

    /** The body with arguments in place of parameters. They are expanded first, except beside # and ##. */
    List<Word> apply(List<List<Word>> given, UnaryOperator<List<Word>> expand, Notation notation, Span place) {
        List<List<Word>> arguments = fitted(given, place);
        Map<Integer, List<Word>> expanded = new HashMap<>();
        List<Word> result = new ArrayList<>();
        boolean hasLeft = false;
        for (int i = 0; i < body.size(); i++) {
            if (body.get(i).is("##")) {
                continue;
            }
            boolean joins = isAt(i - 1, "##");
            int quoted = notation == Notation.C && body.get(i).is("#") ? parameterAt(i + 1) : -1;
            int parameter = parameterAt(i);
            List<Word> piece = List.of(body.get(i));
            if (quoted >= 0) {
                piece = List.of(
                        Word.made('"' + Word.textOf(arguments.get(quoted)).replaceAll("[\"\\\\]", "\\\\$0") + '"'));
                i++;
            } else if (parameter >= 0) {
                piece = joins || isAt(i + 1, "##")
                        ? arguments.get(parameter)
                        : expanded.computeIfAbsent(parameter, index -> expand.apply(arguments.get(index)));
            }
            if (joins && hasLeft) {
                join(result, piece, takesRestAt(parameter), notation);
            } else {
                result.addAll(piece);
            }
            hasLeft = !piece.isEmpty() || (joins && hasLeft && !result.isEmpty());
            TextMacros.checkLength(
                    Math.max(
                            result.size(),
                            hasLeft ? result.get(result.size() - 1).text().length() : 0),
                    place);
        }
        return result;
    }

    /** A comma goes if it is joined to remaining arguments, and there are none. */
    private static void join(List<Word> result, List<Word> piece, boolean isRest, Notation notation) {
        Word left = result.remove(result.size() - 1);
        if (!piece.isEmpty()) {
            result.addAll(Word.in(left.text() + piece.get(0).text(), notation, false));
            result.addAll(piece.subList(1, piece.size()));
        } else if (!isRest || !left.is(",")) {
            result.add(left);
        }
    }

    private List<List<Word>> fitted(List<List<Word>> given, Span place) {
        List<List<Word>> arguments = new ArrayList<>(given);
        if (parameters.isEmpty() && given.equals(List.of(List.of()))) {
            arguments.clear();
        } else if (takesRestAt(given.size())) {
            arguments.add(List.of());
        }
        if (arguments.size() != parameters.size()) {
            throw new SourceException(
                    place,
                    "'" + name + "' takes " + parameters.size() + " " + Plurals.noun(parameters.size(), "argument")
                            + ", not " + given.size());
        }
        return arguments;
    }

    private int parameterAt(int index) {
        return index < body.size() ? parameters.indexOf(body.get(index).text()) : -1;
    }

    private boolean isAt(int index, String sign) {
        return index >= 0 && index < body.size() && body.get(index).is(sign);
    }
}
