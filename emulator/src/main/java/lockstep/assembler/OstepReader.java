package lockstep.assembler;

import java.util.List;
import lockstep.assembler.symbol.SymbolTable;
import lockstep.isa.ostep.Cells;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Argument;
import lockstep.syntax.Statement;

/** Reads the statements of {@code x86.py}'s dialect, in which any word that starts with a dot, but one, is a label. */
final class OstepReader {
    private final Assembly assembly;
    private long nextCell = Cells.FIRST_VARIABLE;

    OstepReader(Assembly assembly) {
        this.assembly = assembly;
    }

    void read(List<Statement> statements) {
        for (Statement statement : statements) {
            try {
                take(statement);
            } catch (SourceException e) {
                assembly.diagnostics().error(e);
            }
        }
    }

    private void take(Statement statement) {
        if (!(statement instanceof Statement.Command command)) {
            throw new SourceException(
                    statement.span(),
                    "expected an instruction, '.var name', or a label such as '.top' alone on its line");
        }
        String word = command.word().text();
        if (word.equals(".var")) {
            variable(new DirectiveUse(command.withImpliedCommas(), assembly));
        } else if (word.startsWith(".") && command.tail().isEmpty()) {
            assembly.label(word, command.word(), assembly.sections().current());
        } else if (word.startsWith(".") && !word.equals(".arch")) {
            throw new SourceException(command.tail().span(), "a label must be alone on its line");
        } else {
            assembly.command(command, List::of);
        }
    }

    private void variable(DirectiveUse call) {
        List<Argument> arguments = call.arguments(1, 2);
        Span name = call.name(arguments.get(0));
        long count = arguments.size() == 1 ? 1 : call.count(arguments.get(1));
        if (count > (Cells.COUNT - nextCell) / Cells.STRIDE) {
            throw new SourceException(call.span(), "this does not fit: there are " + Cells.COUNT + " addresses");
        }
        assembly.symbols().define(name.text(), name, assembly.scope(), true).value = Value.of(nextCell);
        SymbolTable.Entry entry = assembly.symbols().entry(name.text());
        entry.size = count * Cells.STRIDE;
        entry.unit = Cells.STRIDE;
        nextCell += entry.size;
    }
}
