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
    private final Terms terms;
    private final Declarations declared;
    private final Map<Location, Span> mentioned;
    private int depth;

    Propositions(Tokens words, Terms terms, Declarations declared, Map<Location, Span> mentioned) {
        this.words = words;
        this.terms = terms;
        this.declared = declared;
        this.mentioned = mentioned;
    }

    Predicate<Map<Location, Value>> read() {
        Predicate<Map<Location, Value>> first = disjunction();
        return words.accept("=>") ? first.negate().or(disjunction()) : first;
    }

    private Predicate<Map<Location, Value>> disjunction() {
        List<Predicate<Map<Location, Value>>> parts = new ArrayList<>();
        do {
            parts.add(conjunction());
        } while (words.accept("\\/"));
        return state -> parts.stream().anyMatch(part -> part.test(state));
    }

    private Predicate<Map<Location, Value>> conjunction() {
        List<Predicate<Map<Location, Value>>> parts = new ArrayList<>();
        do {
            if (++depth > DEEPEST) {
                throw new SourceException(words.peek(), "this condition is nested too deeply");
            }
            parts.add(atom());
            depth--;
        } while (words.accept("/\\"));
        return state -> parts.stream().allMatch(part -> part.test(state));
    }

    private Predicate<Map<Location, Value>> atom() {
        boolean negated = false;
        while (words.accept("~") || words.accept("not")) {
            negated = !negated;
        }
        return negated ? positive().negate() : positive();
    }

    private Predicate<Map<Location, Value>> positive() {
        if (words.accept("(")) {
            Predicate<Map<Location, Value>> inner = read();
            words.expect(")", "')'");
            return inner;
        }
        Span word = words.peek();
        if (words.accept("true") || words.accept("false")) {
            return state -> word.text().equals("true");
        }
        Location location = terms.location();
        mentioned.putIfAbsent(location, word);
        boolean differs = words.accept("!=") || words.accept("<>");
        if (!differs && !words.accept("==")) {
            words.expect("=", "'='");
        }
        Value value = shown(terms.valueFor(location), declared.typeOf(location));
        return state -> value.equals(state.get(location)) != differs;
    }

    /** A value as a location would show it, so that for an int, 0xffffffff is -1. */
    private static Value shown(Value value, Type type) {
        if (value instanceof Value.Elements elements) {
            return new Value.Elements(
                    elements.values().stream().map(each -> shown(each, type)).toList());
        }
        return value instanceof Value.Numeral numeral ? type.numeral(numeral.bits()) : value;
    }
}
