package lockstep.assembler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lockstep.syntax.Statement;

/**
 * Statements between a directive and the one that ends it, such as {@code .macro} and {@code .endm}.
 *
 * @param branches one, unless {@code .else} or {@code .elseif} divides the block
 * @param end the index of the statement after the block
 */
record Block(List<Branch> branches, String closer, int end) {
    static final Set<String> CLOSERS = Set.of(".endm", ".end_macro", ".endr", ".endif");
    private static final Set<String> REPEATS = Set.of(".rept", ".irp", ".irpc");

    /** A directive, and the statements that it governs. */
    record Branch(Statement.Command head, List<Statement> body) {}

    /** The directive that ends the block which a keyword opens, or "" if it opens none. */
    static String closerOf(String keyword) {
        if (Conditions.OPENERS.contains(keyword)) {
            return ".endif";
        }
        return keyword.equals(".macro") ? ".endm" : REPEATS.contains(keyword) ? ".endr" : "";
    }

    /** Reads the block that opens at an index, or nothing if it never ends. */
    static Optional<Block> read(List<Statement> statements, int start) {
        Statement.Command head = (Statement.Command) statements.get(start);
        String closer = closerOf(head.keyword());
        List<Branch> branches = new ArrayList<>();
        int first = start + 1;
        int depth = 0;
        for (int i = first; i < statements.size(); i++) {
            if (!(statements.get(i) instanceof Statement.Command command)) {
                continue;
            }
            String keyword = command.keyword();
            boolean closes = keyword.equals(closer) || (closer.equals(".endm") && keyword.equals(".end_macro"));
            boolean divides = closer.equals(".endif") && (keyword.equals(".else") || keyword.equals(".elseif"));
            if (depth == 0 && (closes || divides)) {
                branches.add(new Branch(head, statements.subList(first, i)));
                if (closes) {
                    return Optional.of(new Block(branches, keyword, i + 1));
                }
                head = command;
                first = i + 1;
            }
            depth += closerOf(keyword).equals(closer) ? 1 : closes ? -1 : 0;
        }
        return Optional.empty();
    }

    List<Statement> body() {
        return branches.get(0).body();
    }
}
