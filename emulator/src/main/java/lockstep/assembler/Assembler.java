package lockstep.assembler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.assembler.debug.LineTable;
import lockstep.assembler.dialect.DialectDetector;
import lockstep.assembler.dialect.ForeignText;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.assembler.preprocess.CPreprocessor;
import lockstep.assembler.preprocess.Surroundings;
import lockstep.assembler.section.Allowance;
import lockstep.object.Dialect;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.object.Syntax;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.UnreadableSourceException;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;

/** Assembles source files. It reports every mistake that it finds, and returns what it could make of the rest. */
public final class Assembler {
    private final InstructionSets sets = new InstructionSets();
    private final Surroundings surroundings;
    private final Optional<Spelling> spelling;
    private final Spelling usualX86;
    private final Allowance.Size size;
    private final boolean readsOrigins;

    /**
     * Makes an assembler.
     *
     * @param definitions symbols that every file starts with; they override a file's own {@code .equ}
     * @param spelling that of files without {@code .arch}; if absent, it is detected
     */
    public Assembler(Map<String, Long> definitions, Includes includes, Optional<Spelling> spelling) {
        this(new Surroundings(definitions, includes), spelling);
    }

    public Assembler(Surroundings surroundings, Optional<Spelling> spelling) {
        this(surroundings, spelling, Spelling.X86, Allowance.Size.STANDARD, true);
    }

    private Assembler(
            Surroundings surroundings,
            Optional<Spelling> spelling,
            Spelling usualX86,
            Allowance.Size size,
            boolean readsOrigins) {
        this.surroundings = surroundings;
        this.spelling = spelling;
        this.usualX86 = usualX86;
        this.size = size;
        this.readsOrigins = readsOrigins;
    }

    /** One like this, but without the symbols that were defined from outside the source. */
    public Assembler withoutDefinitions() {
        return new Assembler(surroundings.withoutDefinitions(), spelling, usualX86, size, readsOrigins);
    }

    /** One like this, but with other bounds on each file. */
    public Assembler within(Allowance.Size bounds) {
        return new Assembler(surroundings, spelling, usualX86, bounds, readsOrigins);
    }

    /** One like this, but which never reads the C that a file was compiled from, so that no report can quote it. */
    public Assembler withoutOriginText() {
        return new Assembler(surroundings, spelling, usualX86, size, false);
    }

    /** One like this, to which x86 that could be for either width is for 32 bits. */
    public Assembler preferring32Bits() {
        return new Assembler(surroundings, spelling, Spelling.I386, size, readsOrigins);
    }

    public ObjectFile assemble(SourceFile file, Diagnostics diagnostics) {
        List<Statement> statements = StatementReader.read(file);
        Dialect dialect = detect(statements);
        if (file.needsPreprocessor() && (dialect.syntax() != Syntax.NASM || CPreprocessor.hasDirectives(file))) {
            return preprocessAndAssemble(file, dialect, diagnostics);
        }
        if (dialect.syntax() == Syntax.NASM) {
            return assembleNasm(file, dialect, diagnostics);
        }
        CPreprocessor.warnOfDirectives(file, diagnostics);
        return assemble(file.name(), statements, dialect, diagnostics);
    }

    /** The dialect of a few statements, which are often too few to tell: then it is the usual one. */
    public Dialect dialectOf(List<Statement> statements, Dialect usual) {
        return new DialectDetector(sets, surroundings.includes()).ofFragment(statements, usual);
    }

    public ObjectFile assemble(String name, List<Statement> statements, Dialect dialect, Diagnostics diagnostics) {
        Consumer<Assembly> reader = dialect.spelling() == Spelling.OSTEP
                ? assembly -> new OstepReader(assembly).read(statements)
                : assembly -> new Expander(assembly, surroundings).expandAll(statements);
        return assemble(name, reader, dialect, diagnostics);
    }

    private Dialect detect(List<Statement> statements) {
        return new DialectDetector(sets, surroundings.includes()).detect(statements, spelling, usualX86);
    }

    /**
     * A file may ask which processor it is for, and its macros may hide which that is. So the first guess is checked.
     */
    private ObjectFile preprocessAndAssemble(SourceFile file, Dialect guess, Diagnostics diagnostics) {
        CPreprocessor.Result result = CPreprocessor.run(file, surroundings, guess.spelling(), size);
        List<Statement> statements = StatementReader.read(result.lines());
        Dialect dialect = detect(statements);
        if (dialect.spelling() != guess.spelling()) {
            result = CPreprocessor.run(file, surroundings, dialect.spelling(), size);
            statements = StatementReader.read(result.lines());
        }
        diagnostics.addAll(result.diagnostics());
        Syntax syntax = dialect.syntax() == Syntax.NASM ? Syntax.INTEL : dialect.syntax();
        return assemble(
                file.name(), statements, new Dialect(dialect.spelling(), dialect.isRars(), syntax), diagnostics);
    }

    /** Its macros may hide which width a file is for, and a branch that is left out may be for the other. */
    private ObjectFile assembleNasm(SourceFile file, Dialect guess, Diagnostics diagnostics) {
        List<SourceLine> taken = new ArrayList<>();
        Consumer<Assembly> reader = assembly -> {
            taken.clear();
            taken.addAll(new NasmReader(assembly, surroundings).read(file));
        };
        Diagnostics ofGuess = new Diagnostics();
        ObjectFile object = assemble(file.name(), reader, guess, ofGuess);
        Spelling shown = new DialectDetector(sets, surroundings.includes())
                .detect(StatementReader.read(taken), spelling, guess.spelling())
                .spelling();
        if (shown.isX86() && shown != guess.spelling()) {
            return assemble(file.name(), reader, new Dialect(shown, false, Syntax.NASM), diagnostics);
        }
        diagnostics.addAll(ofGuess);
        return object;
    }

    private ObjectFile assemble(String name, Consumer<Assembly> reader, Dialect dialect, Diagnostics diagnostics) {
        Assembly assembly = firstPass(name, reader, dialect, Map.of());
        // A size may use a constant that is defined further down. Knowing it now, start again.
        Map<String, Long> foresight = assembly.evaluator().constantsNeededEarly();
        if (!foresight.isEmpty()) {
            assembly = firstPass(name, reader, dialect, foresight);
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

    private Assembly firstPass(String name, Consumer<Assembly> reader, Dialect dialect, Map<String, Long> foresight) {
        Assembly assembly = new Assembly(
                dialect,
                sets.of(dialect.spelling()),
                surroundings.constants(),
                foresight,
                new Allowance(size),
                new LineTable(origin -> compiledFrom(origin, name)));
        reader.accept(assembly);
        return assembly;
    }

    private Optional<SourceFile> compiledFrom(String origin, String name) {
        try {
            return readsOrigins ? Optional.of(surroundings.includes().find(origin, name)) : Optional.empty();
        } catch (UnreadableSourceException gone) {
            return Optional.empty();
        }
    }
}
