package lockstep.assembler;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.assembler.debug.LineTable;
import lockstep.assembler.section.Allowance;
import lockstep.object.Dialect;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;

/** Assembles source files. It reports every mistake that it finds, and returns what it could make of the rest. */
public final class Assembler {
    private final InstructionSets sets = new InstructionSets();
    private final Optional<Spelling> spelling;
    private final Map<String, Long> definitions;
    private final Includes includes;
    private final Allowance.Size size;
    private final boolean readsOrigins;

    /**
     * Makes an assembler.
     *
     * @param definitions symbols that every file starts with; they override a file's own {@code .equ}
     * @param spelling that of files without {@code .arch}; if absent, it is detected
     */
    public Assembler(Map<String, Long> definitions, Includes includes, Optional<Spelling> spelling) {
        this(definitions, includes, spelling, Allowance.Size.STANDARD, true);
    }

    private Assembler(
            Map<String, Long> definitions,
            Includes includes,
            Optional<Spelling> spelling,
            Allowance.Size size,
            boolean readsOrigins) {
        this.definitions = definitions;
        this.includes = includes;
        this.spelling = spelling;
        this.size = size;
        this.readsOrigins = readsOrigins;
    }

    /** One like this, but without the symbols that were defined from outside the source. */
    public Assembler withoutDefinitions() {
        return new Assembler(Map.of(), includes, spelling, size, readsOrigins);
    }

    /** One like this, but with other bounds on each file. */
    public Assembler within(Allowance.Size bounds) {
        return new Assembler(definitions, includes, spelling, bounds, readsOrigins);
    }

    /** One like this, but which never reads the C that a file was compiled from, so that no report can quote it. */
    public Assembler withoutOriginText() {
        return new Assembler(definitions, includes, spelling, size, false);
    }

    public ObjectFile assemble(SourceFile file, Diagnostics diagnostics) {
        List<Statement> statements = StatementReader.read(file);
        ObjectFile object = assemble(
                file.name(), statements, new DialectDetector(sets, includes).detect(statements, spelling), diagnostics);
        ForeignText.warnOfDefines(file, object, diagnostics);
        return object;
    }

    /** The spelling of a few statements, which are often too few to tell: then it is the usual one. */
    public Spelling spellingOf(List<Statement> statements, Spelling usual) {
        return new DialectDetector(sets, includes).spellingOfFragment(statements, usual);
    }

    public ObjectFile assemble(String name, List<Statement> statements, Dialect dialect, Diagnostics diagnostics) {
        Assembly assembly = firstPass(name, statements, dialect, Map.of());
        // A size may use a constant that is defined further down. Knowing it now, start again.
        Map<String, Long> foresight = assembly.evaluator().constantsNeededEarly();
        if (!foresight.isEmpty()) {
            assembly = firstPass(name, statements, dialect, foresight);
        }
        ObjectFile object = assembly.finish(name);
        Optional<Diagnostic> foreign = ForeignText.recognise(assembly.diagnostics());
        if (foreign.isPresent()) {
            diagnostics.add(foreign.get());
            return new ObjectFile(name, dialect, object.sections(), object.symbols(), List.of(), object.debug());
        }
        diagnostics.addAll(assembly.diagnostics());
        return object;
    }

    private Assembly firstPass(String name, List<Statement> statements, Dialect dialect, Map<String, Long> foresight) {
        Assembly assembly = new Assembly(
                dialect,
                sets.of(dialect.spelling()),
                definitions,
                foresight,
                new Allowance(size),
                new LineTable(origin -> compiledFrom(origin, name)));
        if (dialect.spelling() == Spelling.OSTEP) {
            new OstepReader(assembly).read(statements);
        } else {
            new Expander(assembly, includes).expandAll(statements);
        }
        return assembly;
    }

    private Optional<SourceFile> compiledFrom(String origin, String name) {
        try {
            return readsOrigins ? Optional.of(includes.find(origin, name)) : Optional.empty();
        } catch (UnreadableSourceException gone) {
            return Optional.empty();
        }
    }
}
