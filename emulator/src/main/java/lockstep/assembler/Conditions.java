package lockstep.assembler;

import java.util.List;
import java.util.Set;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Tail;

/** The tests of {@code .if} and its relatives. */
final class Conditions {
    static final Set<String> OPENERS = Set.of(
            ".if",
            ".ifdef",
            ".ifndef",
            ".ifnotdef",
            ".ifeq",
            ".ifne",
            ".ifgt",
            ".ifge",
            ".iflt",
            ".ifle",
            ".ifb",
            ".ifnb",
            ".ifc",
            ".ifnc");

    private Conditions() {}

    /** Whether the branch that a directive opens is to be assembled. */
    static boolean holds(DirectiveUse call) {
        Tail tail = call.command().tail();
        return switch (call.command().keyword()) {
            case ".else" -> true;
            case ".ifdef" -> isDefined(call);
            case ".ifndef", ".ifnotdef" -> !isDefined(call);
            case ".ifb" -> tail.isEmpty();
            case ".ifnb" -> !tail.isEmpty();
            case ".ifc" -> isSameText(call);
            case ".ifnc" -> !isSameText(call);
            case ".ifeq" -> number(call) == 0;
            case ".ifgt" -> number(call) > 0;
            case ".ifge" -> number(call) >= 0;
            case ".iflt" -> number(call) < 0;
            case ".ifle" -> number(call) <= 0;
            default -> number(call) != 0;
        };
    }

    private static long number(DirectiveUse call) {
        return call.assembly().number(call.expression(call.arguments(1, 1).get(0)));
    }

    private static boolean isDefined(DirectiveUse call) {
        String name = call.name(call.arguments(1, 1).get(0)).text();
        return call.assembly().symbols().isDefined(name)
                || call.assembly().evaluator().isOverridden(name);
    }

    private static boolean isSameText(DirectiveUse call) {
        List<Span> fields = call.command().tail().fields();
        if (fields.size() != 2) {
            throw new SourceException(call.span(), "expected two pieces of text, with a comma between");
        }
        return Macro.unquote(fields.get(0).text())
                .equals(Macro.unquote(fields.get(1).text()));
    }
}
