package lockstep.litmus;

import java.util.ArrayList;
import java.util.List;
import lockstep.source.SourceException;
import lockstep.source.Span;

/** Reads the declarations in braces, such as {@code int *p = &z} and {@code 0:x5=1}. */
final class InitialValues {
    private final Tokens words;
    private final Declarations declared;
    private final Terms terms;

    InitialValues(Tokens words, Declarations declared, Columns columns) {
        this.words = words;
        this.declared = declared;
        this.terms = new Terms(words, declared, columns, name -> {});
    }

    void read() {
        words.expect("{", "'{'");
        while (!words.accept("}")) {
            if (!words.accept(";")) {
                declaration();
            }
        }
        words.accept(";");
        words.expect("", "the threads to start on the next line");
    }

    private void declaration() {
        Span start = words.peek();
        List<Span> names = new ArrayList<>();
        boolean isPointer = false;
        boolean endsInName = false;
        while (words.isAt(Tokens.NAME) || words.peek().text().equals("*")) {
            endsInName = !words.accept("*");
            isPointer |= !endsInName;
            if (endsInName) {
                names.add(words.expect(Tokens.NAME, "a name"));
            }
        }
        boolean isVariable = endsInName && !words.isAt(Tokens.OF_THREAD);
        Location location = isVariable ? variable(names.remove(names.size() - 1), !names.isEmpty()) : terms.location();
        if (isPointer) {
            declared.declare(location, Type.LONG);
        } else if (!names.isEmpty()) {
            declared.declare(location, type(names));
        }
        if (words.accept("=")) {
            set(location, terms.valueFor(location), start);
        }
    }

    /** After a type, a number in brackets is a length and not an index. */
    private Location variable(Span name, boolean hasType) {
        if (hasType && words.accept("[")) {
            if (declared.lengths.containsKey(name.text())
                    || declared.initial.containsKey(new Location.Variable(name.text()))) {
                throw new SourceException(name, "'" + name.text() + "' has been declared already");
            }
            declared.lengths.put(name.text(), words.number(1, Terms.LONGEST_ARRAY, "the length of an array"));
            words.expect("]", "']'");
        }
        return terms.memory(name);
    }

    private Type type(List<Span> names) {
        List<String> parts = names.stream().map(Span::text).toList();
        return declared.architecture
                .type(parts)
                .orElseThrow(() -> new SourceException(
                        names.get(0),
                        "'" + String.join(" ", parts) + "' is not a type such as int or uint64_t; is a ';' missing?"));
    }

    private void set(Location location, Value value, Span start) {
        if (value instanceof Value.Elements elements) {
            for (int index = 0; index < elements.values().size(); index++) {
                set(
                        new Location.Element(location.name(), index),
                        elements.values().get(index),
                        start);
            }
            return;
        }
        Value earlier = declared.initial.put(location, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new SourceException(start, location + " already starts as " + earlier);
        }
        if (!(value instanceof Value.Numeral) && declared.typeOf(location).bytes() < Integer.BYTES) {
            throw new SourceException(start, "the type of " + location + " is too small for an address");
        }
    }
}
