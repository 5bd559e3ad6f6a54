package lockstep.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lockstep.source.SourceException;
import lockstep.source.Span;

/** Reads a proposition about final values, and notes the locations that it mentions. */
final class Propositions {
    private static final int DEEPEST = 200;

    private final Tokens words;
    private final Map<Location, Span> mentioned;
    private int depth;

    Propositions(Tokens words, Map<Location, Span> mentioned) {
        this.words = words;
        this.mentioned = mentioned;
    }

    Predicate<Map<Location, String>> read() {
        Predicate<Map<Location, String>> first = disjunction();
        return words.accept("=>") ? first.negate().or(disjunction()) : first;
    }

    private Predicate<Map<Location, String>> disjunction() {
        List<Predicate<Map<Location, String>>> parts = new ArrayList<>();
        do {
            parts.add(conjunction());
        } while (words.accept("\\/"));
        return state -> parts.stream().anyMatch(part -> part.test(state));
    }

    private Predicate<Map<Location, String>> conjunction() {
        List<Predicate<Map<Location, String>>> parts = new ArrayList<>();
        do {
            if (++depth > DEEPEST) {
                throw new SourceException(words.peek(), "this condition is nested too deeply");
            }
            parts.add(atom());
            depth--;
        } while (words.accept("/\\"));
        return state -> parts.stream().allMatch(part -> part.test(state));
    }

    private Predicate<Map<Location, String>> atom() {
        boolean negated = false;
        while (words.accept("~") || words.accept("not")) {
            negated = !negated;
        }
        return negated ? positive().negate() : positive();
    }

    private Predicate<Map<Location, String>> positive() {
        if (words.accept("(")) {
            Predicate<Map<Location, String>> inner = read();
            words.expect("\\)", "')'");
            return inner;
        }
        Span word = words.expect(Tokens.LOCATION, "a register such as 0:rax, or a variable");
        if (word.text().equals("true") || word.text().equals("false")) {
            return state -> word.text().equals("true");
        }
        Location location = Location.parse(word.text());
        mentioned.putIfAbsent(location, word);
        words.expect("=", "'='");
        String value = words.value();
        return state -> value.equals(state.get(location));
    }
}
