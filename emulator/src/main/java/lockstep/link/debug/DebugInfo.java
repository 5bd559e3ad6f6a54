package lockstep.link.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import lockstep.object.Anchor;
import lockstep.object.ObjectFile;
import lockstep.object.Symbol;

/** What the compiler said of one linked file. Addresses of code say where the question is asked from. */
public final class DebugInfo {
    private final CallFrames frames;
    private final List<Declaration> declarations;

    /** Reads it. Data that makes no sense counts as none. */
    public DebugInfo(ObjectFile object, ToLongFunction<Anchor> addresses) {
        frames = new CallFrames(
                object.debug().frames(), addresses, object.dialect().spelling().isRiscV());
        declarations = object.debug().sections().isEmpty() ? List.of() : read(object, addresses, frames);
    }

    private static List<Declaration> read(ObjectFile object, ToLongFunction<Anchor> addresses, CallFrames frames) {
        Map<String, Long> symbols = new HashMap<>();
        for (Symbol symbol : object.symbols()) {
            symbols.put(symbol.name(), symbol.value().resolve(addresses));
        }
        try {
            Sections sections =
                    new Sections(SectionBytes.assemble(object.debug().sections(), symbols));
            return Declarations.in(new CompilationUnit(sections), frames, symbols);
        } catch (MalformedException e) {
            return List.of();
        }
    }

    public Optional<CallFrame> callFrame(long code) {
        return frames.at(code);
    }

    /** The variables that outlive a call, those of routines too. */
    public List<Variable> lasting() {
        List<Variable> variables = new ArrayList<>();
        for (Declaration declaration : declarations) {
            Variable.Storage storage = declaration.variable().storage();
            if (storage == Variable.Storage.STATIC || storage == Variable.Storage.THREAD_LOCAL) {
                variables.add(declaration.variable());
            }
        }
        return variables;
    }

    /** The variables of the file that no routine declares. */
    public List<Variable> globals() {
        return declarations.stream()
                .filter(declaration -> declaration.routine().isEmpty())
                .map(Declaration::variable)
                .toList();
    }

    /** The parameters and the variables of the blocks that code is in, outermost first. */
    public List<Variable> inScope(long code) {
        return declarations.stream()
                .filter(declaration -> Range.anyCovers(declaration.scope(), code))
                .map(declaration -> declaration.at(code))
                .toList();
    }

    /** Those of all the blocks of the routine that code is in, at each place that they ever have. */
    public List<Variable> inRoutine(long code) {
        return declarations.stream()
                .filter(declaration -> Range.anyCovers(declaration.routine(), code))
                .flatMap(Declaration::everywhere)
                .toList();
    }
}
