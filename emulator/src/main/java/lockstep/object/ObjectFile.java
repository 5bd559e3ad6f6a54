package lockstep.object;

import java.util.List;
import lockstep.source.Span;

/** One assembled file. */
public record ObjectFile(
        String name,
        Dialect dialect,
        List<Section> sections,
        List<Symbol> symbols,
        List<Import> imports,
        DebugData debug) {
    /**
     * One use of a name that the file does not define.
     *
     * @param isWeak whether the name may stay undefined, and stand for address 0
     */
    public record Import(String name, boolean isWeak, Span source) {}
}
