package lockstep.object;

import lockstep.source.Span;

/**
 * A name that a file defines.
 *
 * @param size how many bytes belong to it, or 0 if that is unknown
 * @param unit how many bytes each of its elements has, or 0 if that is unknown
 */
public record Symbol(String name, Value value, Binding binding, long size, int unit, Span source) {
    /** Who sees a symbol. Of several definitions of one name, that with the binding listed last wins. */
    public enum Binding {
        LOCAL,
        WEAK,
        /** From {@code .comm}: several files may define it, and they share the largest. */
        COMMON,
        GLOBAL
    }

    public Symbol withName(String other) {
        return new Symbol(other, value, binding, size, unit, source);
    }

    public Symbol withBinding(Binding other) {
        return new Symbol(name, value, other, size, unit, source);
    }

    public boolean isExported() {
        return binding != Binding.LOCAL;
    }
}
