package lockstep.assembler;

import java.util.List;
import java.util.Map;
import lockstep.isa.InstructionSet;
import lockstep.isa.x86.X86;
import lockstep.object.ObjectFile;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;

/** Assembles source files. It reports every mistake that it finds, and returns what it could make of the rest. */
public final class Assembler {
    private final InstructionSet instructions = new X86();
    private final Map<String, Long> definitions;
    private final Includes includes;

    /**
     * Makes an assembler.
     *
     * @param definitions symbols that every file starts with; they override a file's own {@code .equ}
     */
    public Assembler(Map<String, Long> definitions, Includes includes) {
        this.definitions = definitions;
        this.includes = includes;
    }

    public ObjectFile assemble(SourceFile file, Diagnostics diagnostics) {
        List<Statement> statements = StatementReader.read(file);
        Assembly assembly = firstPass(statements, Map.of());
        // A size may use a constant that is defined further down. Knowing it now, start again.
        Map<String, Long> foresight = assembly.evaluator().constantsNeededEarly();
        if (!foresight.isEmpty()) {
            assembly = firstPass(statements, foresight);
        }
        ObjectFile object = assembly.finish(file.name());
        diagnostics.addAll(assembly.diagnostics());
        return object;
    }

    private Assembly firstPass(List<Statement> statements, Map<String, Long> foresight) {
        Assembly assembly = new Assembly(instructions, definitions, foresight);
        new Expander(assembly, includes).expandFile(statements);
        return assembly;
    }
}
