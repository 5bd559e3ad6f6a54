package lockstep.litmus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import lockstep.source.Span;

/**
 * What a test asks about its final states: all that follows its code.
 *
 * @param shown what a final state consists of, in herd's order
 * @param needed those and what the filter looks at, with where each is first named
 * @param filter the states in which this fails are left out
 */
record Question(
        List<Location> shown,
        Map<Location, Span> needed,
        Predicate<Map<Location, Value>> filter,
        Quantifier quantifier,
        Predicate<Map<Location, Value>> condition) {
    /** What a test says of its condition; each with herd's word for it. */
    enum Quantifier {
        EXISTS("Allowed"),
        NOT_EXISTS("Forbidden"),
        FOR_ALL("Required");

        final String word;

        Quantifier(String word) {
            this.word = word;
        }

        /** Whether it is right, if the condition holds in so many of the states. */
        boolean holds(long witnesses, int states) {
            return switch (this) {
                case EXISTS -> witnesses > 0;
                case NOT_EXISTS -> witnesses == 0;
                case FOR_ALL -> witnesses == states;
            };
        }
    }

    static Question read(Tokens words, Terms terms, Declarations declared) {
        Map<Location, Span> shown = new TreeMap<>(Location.order(declared.architecture.registerOrder()));
        Map<Location, Span> filtered = new HashMap<>();
        readLocations(words, terms, shown);
        Predicate<Map<Location, Value>> filter =
                words.accept("filter") ? new Propositions(words, terms, declared, filtered).read() : state -> true;
        words.accept(";");
        readLocations(words, terms, shown);

        // To herd, a test with no condition requires nothing.
        boolean hasCondition = !isAtEnd(words);
        Quantifier quantifier = hasCondition ? readQuantifier(words) : Quantifier.FOR_ALL;
        Predicate<Map<Location, Value>> condition =
                hasCondition ? new Propositions(words, terms, declared, shown).read() : state -> true;
        words.accept(";");
        if (!isAtEnd(words)) {
            throw words.unexpected("the end of the test");
        }
        List<Location> inOrder = List.copyOf(shown.keySet());
        filtered.forEach(shown::putIfAbsent);
        return new Question(inOrder, shown, filter, quantifier, condition);
    }

    /** What follows {@code <<} is for herd's diagrams. */
    private static boolean isAtEnd(Tokens words) {
        return words.peek().text().isEmpty() || words.peek().text().equals("<<");
    }

    private static void readLocations(Tokens words, Terms terms, Map<Location, Span> shown) {
        if (words.accept("locations")) {
            words.expect("[", "'['");
            while (!words.accept("]")) {
                Span word = words.peek();
                shown.putIfAbsent(terms.location(), word);
                words.accept(";");
            }
        }
    }

    private static Quantifier readQuantifier(Tokens words) {
        if (words.accept("forall")) {
            return Quantifier.FOR_ALL;
        }
        boolean isNegated = words.accept("~");
        words.expect("exists", isNegated ? "'exists'" : "'exists' or 'forall'");
        return isNegated ? Quantifier.NOT_EXISTS : Quantifier.EXISTS;
    }
}
