package lockstep.assembler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.isa.riscv.FloatRegisters;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.source.Plurals;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Statement;

/** The parts of RARS's language that work on text: {@code .eqv}, its macros, and data that runs over several lines. */
final class RarsText {
    private static final Pattern WORD = Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])'|[%$]?[\\w.]+");
    private static final Set<String> LISTS =
            Set.of(".byte", ".half", ".word", ".dword", ".float", ".double", ".ascii", ".asciz", ".asciiz", ".string");

    private final Map<String, String> equivalences = new HashMap<>();
    private final Map<String, List<Definition>> macros = new HashMap<>();
    private String openList = "";

    private record Definition(List<String> parameters, List<Statement> body) {}

    /**
     * Takes an {@code .eqv} that names a register or an instruction. One that names a number is left to be a symbol.
     */
    boolean defineEquivalence(Statement.Command command, Predicate<String> isMnemonic) {
        Statement.Command rest = command.tail().asCommand();
        String text = rest.tail().span().text().replaceFirst("^,\\s*", "");
        boolean isText = RiscVRegisters.isName(text)
                || FloatRegisters.isName(text)
                || text.matches("-?\\d*\\.\\d+(?:[eE][-+]?\\d+)?")
                || text.startsWith("\"")
                || text.matches(".*\\(\\w+\\)")
                || isMnemonic.test(text.split("\\s", 2)[0]);
        if (isText) {
            equivalences.put(rest.word().text(), text);
        }
        return isText;
    }

    /** The statements that one stands for, if that is not just itself. */
    Optional<List<Statement>> rewrite(Statement statement) {
        Span span = statement.span();
        if (statement instanceof Statement.Malformed && !openList.isEmpty()) {
            return Optional.of(
                    Macro.reread(span, openList + " " + span.text(), span.line().expandedFrom()));
        }
        if (!(statement instanceof Statement.Command command)) {
            return Optional.empty();
        }
        openList = LISTS.contains(command.keyword()) ? command.keyword() : "";
        String text = equivalences.isEmpty() || command.keyword().equals(".eqv")
                ? span.text()
                : substitute(span.text(), equivalences);
        return text.equals(span.text())
                ? Optional.empty()
                : Optional.of(Macro.reread(span, text, span.line().expandedFrom()));
    }

    void defineMacro(Statement.Command opener, List<Statement> body) {
        Statement.Command heading = opener.tail().asCommand();
        macros.computeIfAbsent(heading.word().text(), unused -> new ArrayList<>())
                .add(new Definition(arguments(heading), body));
    }

    boolean isMacro(Statement.Command command) {
        return macros.containsKey(command.word().text());
    }

    Set<String> macroNames() {
        return new TreeSet<>(macros.keySet());
    }

    /** Macros of one name differ in how many parameters they have. Each use gets labels of its own. */
    List<Statement> expand(Statement.Command use, int serial) {
        List<String> arguments = arguments(use);
        Definition macro = requireNonNull(macros.get(use.word().text())).stream()
                .filter(candidate -> candidate.parameters().size() == arguments.size())
                .findFirst()
                .orElseThrow(() -> new SourceException(
                        use.span(),
                        "no macro called '" + use.word().text() + "' takes "
                                + Plurals.count(arguments.size(), "argument")));
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            values.put(macro.parameters().get(i), arguments.get(i));
        }
        for (Statement statement : macro.body()) {
            if (statement instanceof Statement.Label label && !label.isNumeric()) {
                values.put(label.name(), label.name() + "_M" + serial);
            }
        }
        List<Statement> statements = new ArrayList<>();
        for (Statement statement : macro.body()) {
            statements.addAll(
                    Macro.reread(statement.span(), substitute(statement.span().text(), values), use.span()));
        }
        return statements;
    }

    private static List<String> arguments(Statement.Command command) {
        return command.tail().withoutBrackets().withImpliedCommas(word -> true).fields().stream()
                .map(Span::text)
                .toList();
    }

    private static String substitute(String text, Map<String, String> values) {
        return WORD.matcher(text)
                .replaceAll(word -> Matcher.quoteReplacement(values.getOrDefault(word.group(), word.group())));
    }
}
