package lockstep.assembler;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import lockstep.assembler.preprocess.Surroundings;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Argument;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;

/** Deals with macros, repeats, conditions and included files, and hands the statements that result to the assembly. */
final class Expander {

    private static final int MAX_DEPTH = 200;
    private static final int MAX_STATEMENTS = 3_000_000;
    private static final List<String> OWN_WORDS = List.of(
            ".macro",
            ".endm",
            ".exitm",
            ".purgem",
            ".rept",
            ".irp",
            ".irpc",
            ".endr",
            ".else",
            ".elseif",
            ".endif",
            ".include",
            ".end");

    private final Assembly assembly;
    private final Surroundings surroundings;
    private final Map<String, Macro> macros = new HashMap<>();
    private final RarsText rars = new RarsText();
    private Leaving leaving = Leaving.NOTHING;
    private int depth;
    private int macroDepth;
    private int statementCount;
    private int macroUses;

    /** What is being left early. */
    private enum Leaving {
        NOTHING,
        MACRO,
        FILE
    }

    Expander(Assembly assembly, Surroundings surroundings) {
        this.assembly = assembly;
        this.surroundings = surroundings;
    }

    void expandAll(List<Statement> statements) {
        int next = 0;
        while (next < statements.size() && leaving == Leaving.NOTHING) {
            int index = next++;
            Statement statement = statements.get(index);
            try {
                if (statement instanceof Statement.Command command
                        && !Block.closerOf(command.keyword()).isEmpty()) {
                    next = statements.size();
                    Block block = Block.read(statements, index).orElseThrow(() -> unclosed(command));
                    next = block.end();
                    expand(command, block);
                } else {
                    take(statement);
                }
            } catch (SourceException e) {
                assembly.diagnostics().error(e);
                leaving =
                        assembly.allowance().isSpent() || assembly.diagnostics().isFull() ? Leaving.FILE : leaving;
            }
        }
    }

    private void take(Statement statement) {
        Optional<List<Statement>> rewritten = assembly.dialect().isRars() ? rars.rewrite(statement) : Optional.empty();
        if (rewritten.isPresent()) {
            nested(rewritten.get(), statement.span());
        } else if (statement instanceof Statement.Label label) {
            assembly.label(label);
        } else if (statement instanceof Statement.Assignment assignment) {
            assembly.assign(assignment.name(), assembly.parser().expression(assignment.value()));
        } else if (statement instanceof Statement.Malformed malformed) {
            throw new SourceException(malformed.culprit(), malformed.reason());
        } else {
            command((Statement.Command) statement);
        }
    }

    private void command(Statement.Command command) {
        String keyword = command.keyword();
        Macro macro = macros.get(keyword);
        if (macro != null) {
            use(macro, command);
            return;
        }
        if (rars.isMacro(command)) {
            nested(rars.expand(command, macroUses++), command.span());
            return;
        }
        if (keyword.equals(".eqv")
                && assembly.dialect().isRars()
                && rars.defineEquivalence(command, assembly.instructions()::knows)) {
            return;
        }
        switch (keyword) {
            case ".include" -> include(new DirectiveUse(command, assembly));
            case ".purgem" -> macros.remove(command.tail().span().text().toLowerCase(Locale.ROOT));
            case ".end" -> leaving = command.tail().isEmpty() ? Leaving.FILE : leaving;
            case ".exitm" -> {
                if (macroDepth == 0) {
                    throw new SourceException(command.word(), ".exitm belongs inside a macro");
                }
                leaving = Leaving.MACRO;
            }
            case ".endm", ".end_macro", ".endr", ".endif", ".else", ".elseif" ->
                throw new SourceException(command.word(), "no block is open for this " + keyword);
            default -> assembly.command(command, this::words);
        }
    }

    private void expand(Statement.Command opener, Block block) {
        DirectiveUse call = new DirectiveUse(opener, assembly);
        switch (opener.keyword()) {
            case ".macro" -> {
                if (block.closer().equals(".end_macro")) {
                    rars.defineMacro(opener, block.body());
                } else {
                    define(opener, block.body());
                }
            }
            case ".rept" -> {
                for (long left = call.count(call.arguments(1, 1).get(0));
                        left > 0 && leaving == Leaving.NOTHING;
                        left--) {
                    nested(block.body(), opener.span());
                }
            }
            case ".irp", ".irpc" -> repeatForEach(opener, block.body());
            default -> {
                for (Block.Branch branch : block.branches()) {
                    if (Conditions.holds(new DirectiveUse(branch.head(), assembly))) {
                        nested(branch.body(), opener.span());
                        return;
                    }
                }
            }
        }
    }

    private void define(Statement.Command opener, List<Statement> body) {
        Statement.Command heading = opener.tail().asCommand();
        List<Macro.Parameter> parameters = heading.tail().words().stream()
                .filter(word -> !word.text().isEmpty())
                .map(Macro.Parameter::parse)
                .toList();
        if (macros.putIfAbsent(heading.keyword(), new Macro(heading.word().text(), parameters, body)) != null) {
            throw new SourceException(
                    heading.word(),
                    "there is already a macro called '" + heading.word().text() + "'");
        }
    }

    private void use(Macro macro, Statement.Command command) {
        List<Statement> statements =
                macro.expand(macro.bind(command), macroUses++, command.span(), assembly.allowance());
        macroDepth++;
        nested(statements, command.span());
        macroDepth--;
        if (leaving == Leaving.MACRO) {
            leaving = Leaving.NOTHING;
        }
    }

    private void repeatForEach(Statement.Command opener, List<Statement> body) {
        assembly.allowance().takeCharacters(opener.span().text().length(), opener.span());
        List<String> words = opener.tail().words().stream()
                .map(word -> Macro.unquote(word.text()))
                .toList();
        if (words.isEmpty()) {
            throw new SourceException(opener.span(), "expected a name, and then the values that it takes");
        }
        List<String> values = words.subList(1, words.size());
        if (opener.keyword().equals(".irpc")) {
            values = String.join("", values)
                    .codePoints()
                    .mapToObj(Character::toString)
                    .toList();
        }
        Macro macro = new Macro(opener.keyword(), List.of(), body);
        for (String value : values.isEmpty() ? List.of("") : values) {
            if (leaving != Leaving.NOTHING) {
                return;
            }
            nested(
                    macro.expand(Map.of(words.get(0), value), macroUses, opener.span(), assembly.allowance()),
                    opener.span());
        }
    }

    private void include(DirectiveUse call) {
        Argument.Quoted name = call.quoted(call.arguments(1, 1).get(0));
        nested(StatementReader.read(surroundings.include(name.text(), name.span(), assembly.allowance())), call.span());
    }

    /**
     * Expands statements from inside another, within limits that stop a macro or file that never stops using itself.
     */
    private void nested(List<Statement> statements, Span cause) {
        statementCount += statements.size() + 1;
        if (depth == MAX_DEPTH || statementCount > MAX_STATEMENTS) {
            String problem = depth == MAX_DEPTH
                    ? "this is nested more than " + MAX_DEPTH + " deep; does a macro or a file use itself without end?"
                    : "this expands to more than " + MAX_STATEMENTS + " statements";
            assembly.diagnostics().error(cause, problem);
            leaving = Leaving.FILE;
            return;
        }
        depth++;
        expandAll(statements);
        depth--;
    }

    private Collection<String> words() {
        List<String> words = new ArrayList<>(OWN_WORDS);
        words.addAll(new TreeSet<>(Conditions.OPENERS));
        words.addAll(new TreeSet<>(macros.keySet()));
        words.addAll(rars.macroNames());
        return words;
    }

    private static SourceException unclosed(Statement.Command opener) {
        return new SourceException(
                opener.word(), "this " + opener.keyword() + " has no " + Block.closerOf(opener.keyword()));
    }
}
