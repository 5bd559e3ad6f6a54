package lockstep.assembler.symbol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lockstep.object.Symbol;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import org.jspecify.annotations.Nullable;

/** The symbols of one file. A name may have several definitions, as numeric labels and {@code .set} symbols do. */
public final class SymbolTable {
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private int definitionCount;

    /** One definition: a value, or an expression that could not yet be evaluated where it stood. */
    public static final class Definition {
        public final Span source;
        public final Scope scope;
        final boolean isLabel;

        @Nullable
        public Value value;

        @Nullable
        public Expression expression;

        boolean beingEvaluated;

        Definition(Span source, Scope scope, boolean isLabel) {
            this.source = source;
            this.scope = scope;
            this.isLabel = isLabel;
        }
    }

    /** All that is known about one name. */
    public static final class Entry {
        public final String name;
        public final List<Definition> definitions = new ArrayList<>(1);
        public Symbol.Binding binding = Symbol.Binding.LOCAL;
        public boolean declaredLocal;
        public long size;
        public int unit;

        Entry(String name) {
            this.name = name;
        }

        /** The index of the first definition after a place. */
        private int firstAfter(Scope scope) {
            int low = 0;
            int high = definitions.size();
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (definitions.get(middle).scope.definitionsBefore() < scope.definitionsBefore()) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }

    public int definitionCount() {
        return definitionCount;
    }

    public Entry entry(String name) {
        Entry entry = entries.get(name);
        if (entry == null) {
            entry = new Entry(name);
            entries.put(name, entry);
        }
        return entry;
    }

    public Collection<Entry> entries() {
        return entries.values();
    }

    public boolean isDefined(String name) {
        Entry entry = entries.get(name);
        return entry != null && !entry.definitions.isEmpty();
    }

    /** Adds a definition, which the caller then gives its value. */
    public Definition define(String name, Span source, Scope scope, boolean isLabel) {
        List<Definition> definitions = entry(name).definitions;
        if (!definitions.isEmpty() && !Character.isDigit(name.charAt(0)) && (isLabel || definitions.get(0).isLabel)) {
            SourceLine first = definitions.get(0).source.line();
            String advice = source.line().expandedFrom() == null ? "" : "; in a macro, use a numeric label such as 1:";
            throw new SourceException(source, "'" + name + "' is already defined, at " + first.position() + advice);
        }
        Definition definition = new Definition(source, scope, isLabel);
        definitions.add(definition);
        definitionCount++;
        return definition;
    }

    @Nullable
    public Definition before(String name, Scope scope) {
        Entry entry = entries.get(name);
        int index = entry == null ? -1 : entry.firstAfter(scope) - 1;
        return entry == null || index < 0 ? null : entry.definitions.get(index);
    }

    @Nullable
    public Definition after(String name, Scope scope) {
        Entry entry = entries.get(name);
        int index = entry == null ? 0 : entry.firstAfter(scope);
        return entry == null || index == entry.definitions.size() ? null : entry.definitions.get(index);
    }
}
