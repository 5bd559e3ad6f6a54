package lockstep.object;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import lockstep.source.Span;

/** One assembled file. */
public record ObjectFile(
        String name,
        Dialect dialect,
        List<Section> sections,
        List<Symbol> symbols,
        List<Import> imports,
        DebugData debug) {
    /** Whether one of its symbols is a label in data that all threads share. */
    public boolean isVariable(Symbol symbol) {
        Anchor place = symbol.value().plus();
        return place != null
                && !place.isExternal()
                && symbol.value().minus() == null
                && Set.of(Section.Kind.READ_ONLY, Section.Kind.DATA, Section.Kind.ZEROED)
                        .contains(sections.get(place.section()).kind());
    }

    /** The same, with each piece of code changed. */
    public ObjectFile withCode(UnaryOperator<Section.Code> change) {
        return new ObjectFile(
                name,
                dialect,
                sections.stream().map(section -> section.withCode(change)).toList(),
                symbols,
                imports,
                debug);
    }

    /**
     * One use of a name that the file does not define.
     *
     * @param isWeak whether the name may stay undefined, and stand for address 0
     */
    public record Import(String name, boolean isWeak, Span source) {}
}
