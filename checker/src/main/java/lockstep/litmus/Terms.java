package lockstep.litmus;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import lockstep.source.Plurals;
import lockstep.source.SourceException;
import lockstep.source.Span;

/** Reads locations and values, which are written alike before the code and after it. */
final class Terms {
    /** The most elements in an array. */
    static final int LONGEST_ARRAY = 1024;

    private final Tokens words;
    private final Declarations declared;
    private final Columns columns;
    private final Consumer<Span> onNewVariable;

    Terms(Tokens words, Declarations declared, Columns columns, Consumer<Span> onNewVariable) {
        this.words = words;
        this.declared = declared;
        this.columns = columns;
        this.onNewVariable = onNewVariable;
    }

    Location location() {
        if (words.isAt(Tokens.OF_THREAD)) {
            return register(words.expect(Tokens.OF_THREAD, "a register"));
        }
        boolean isInBrackets = words.accept("[");
        Location location = memory(words.expect(Tokens.NAME, "a variable, or a register after its thread and ':'"));
        if (isInBrackets) {
            words.expect("]", "']'");
        }
        return location;
    }

    /** The variable whose name has just been taken, or the element of it that follows. */
    Location memory(Span name) {
        String variable = variable(name);
        if (!words.accept("[")) {
            return declared.locationOf(variable);
        }
        if (!declared.lengths.containsKey(variable)) {
            throw new SourceException(
                    name, "'" + variable + "' is not an array; declare one as in 'int " + variable + "[2]'");
        }
        int index = words.number(0, declared.lengthOf(variable) - 1, "an index of '" + variable + "'");
        words.expect("]", "']'");
        return new Location.Element(variable, index);
    }

    /** A value that suits a location: for an array, one for each element, in braces. */
    Value valueFor(Location location) {
        if (!(location instanceof Location.Array)) {
            return scalar();
        }
        Span open = words.peek();
        words.expect("{", "the elements of '" + location + "' in braces");
        List<Value> values = new ArrayList<>();
        do {
            values.add(scalar());
        } while (words.accept(","));
        words.expect("}", "',' or '}'");
        int length = declared.lengthOf(location.name());
        if (values.size() != length) {
            throw new SourceException(
                    open, "'" + location + "' has " + Plurals.count(length, "element") + ", and not " + values.size());
        }
        return new Value.Elements(values);
    }

    private Value scalar() {
        if (words.isAt(Tokens.NUMBER)) {
            return new Value.Numeral(words.number(), true);
        }
        words.accept("&");
        if (words.isAt(Tokens.OF_THREAD)) {
            return label(words.expect(Tokens.OF_THREAD, "a label"));
        }
        Location target = memory(words.expect(Tokens.NAME, "a number or a variable"));
        int bytes = declared.typeOf(target).bytes();
        long offset = target instanceof Location.Element element ? (long) element.index() * bytes : 0;
        if (words.accept("+")) {
            offset += words.number(0, LONGEST_ARRAY * Long.BYTES, "an offset");
        }
        return new Value.Address(target.name(), offset);
    }

    private String variable(Span name) {
        if (declared.variables.add(name.text())) {
            onNewVariable.accept(name);
        }
        return name.text();
    }

    private Location register(Span word) {
        MatchResult parts = partsOf(word);
        int thread = Integer.parseInt(parts.group(1));
        String name = parts.group(2).toLowerCase(Locale.ROOT);
        if (thread >= columns.count() || declared.architecture.register(name).isEmpty()) {
            throw new SourceException(word, "this test has no register " + thread + ":" + name);
        }
        return new Location.Register(thread, declared.architecture.printedName(name));
    }

    private Value label(Span word) {
        MatchResult parts = partsOf(word);
        Value.Label label = new Value.Label(Integer.parseInt(parts.group(1)), parts.group(2));
        if (declared.labels.add(label) && !columns.defines(label)) {
            throw new SourceException(word, "this test has no label " + label);
        }
        return label;
    }

    private static MatchResult partsOf(Span word) {
        return Tokens.OF_THREAD.matcher(word.text()).results().findFirst().orElseThrow();
    }
}
