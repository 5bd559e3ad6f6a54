package lockstep.snippet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.assembler.Keywords;
import lockstep.source.SourceFile;
import lockstep.syntax.Statement;
import lockstep.syntax.StatementReader;

/**
 * A piece of assembly that was typed as one.
 *
 * @param firstLine its number among all the lines of assembly that have been typed
 */
public record Snippet(int firstLine, List<String> lines, List<Statement> statements) {
    /** What messages call the typed lines. */
    public static final String FILE = "typed";

    private static final Pattern LOCAL_LABEL = Pattern.compile("(?<![\\w.])(\\d+)([fb])\\b");
    private static final Set<String> RESERVING = Set.of(".comm", ".lcomm");
    private static final Set<String> ASSIGNING = Set.of(".equ", ".set", ".equiv", ".eqv", ".macro");
    private static final Set<String> ENDINGS =
            Set.of("ret", "retq", "jmp", "jmpq", "iretq", "j", "jr", "tail", "mret", "halt");

    /** What a snippet is for. */
    public enum Kind {
        /** Comments, and directives that mean nothing at the prompt, such as {@code .text}. */
        NOTHING,
        /** Constants and macros, which later snippets are assembled with. */
        PRELUDE,
        VARIABLE,
        ROUTINE,
        /** Instructions to run at once. */
        IMMEDIATE
    }

    public static Snippet of(int firstLine, List<String> lines) {
        String text = "\n".repeat(firstLine - 1) + String.join("\n", lines);
        return new Snippet(firstLine, List.copyOf(lines), StatementReader.read(new SourceFile(FILE, text)));
    }

    public Snippet with(String line) {
        return of(firstLine, Stream.concat(lines.stream(), Stream.of(line)).toList());
    }

    public Kind kind() {
        boolean isLabelled =
                !statements.isEmpty() && statements.get(0) instanceof Statement.Label label && !label.isNumeric();
        boolean assigns = statements.stream().anyMatch(Statement.Assignment.class::isInstance)
                || keywords().anyMatch(ASSIGNING::contains);
        if (assigns && !isLabelled) {
            return Kind.PRELUDE;
        }
        if (keywords().anyMatch(word -> !word.startsWith("."))) {
            return isLabelled ? Kind.ROUTINE : Kind.IMMEDIATE;
        }
        if (keywords().anyMatch(Keywords::isForData)) {
            return Kind.VARIABLE;
        }
        return isLabelled ? Kind.ROUTINE : Kind.NOTHING;
    }

    /** The names that it gives to everything else. The labels inside a routine are its own. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        boolean hasCode = false;
        for (Statement statement : statements) {
            if (statement instanceof Statement.Label label && !label.isNumeric() && !hasCode) {
                names.add(label.name());
            } else if (statement instanceof Statement.Assignment assignment && !hasCode) {
                names.add(assignment.name().text());
            } else if (statement instanceof Statement.Command command) {
                boolean defines = RESERVING.contains(command.keyword()) || ASSIGNING.contains(command.keyword());
                if (defines && !hasCode) {
                    names.add(command.tail().span().text().split("[\\s,(]", -1)[0]);
                }
                hasCode |=
                        !command.keyword().startsWith(".") || command.keyword().equals(".macro");
            }
        }
        return names;
    }

    /** The labels that it uses as {@code 1f}, and does not define further on. */
    public Set<String> labelsAhead() {
        Set<String> open = new TreeSet<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Label label) {
                open.remove(label.name());
            }
            open.addAll(labelsUsed(statement, "f"));
        }
        return open;
    }

    /** The labels that it uses as {@code 1b}, and has not defined by then. */
    Set<String> labelsBehind() {
        Set<String> open = new TreeSet<>();
        for (int index = statements.size() - 1; index >= 0; index--) {
            if (statements.get(index) instanceof Statement.Label label) {
                open.remove(label.name());
            }
            open.addAll(labelsUsed(statements.get(index), "b"));
        }
        return open;
    }

    /** The same, but with as many of some earlier lines before it as its {@code 1b} needs. */
    Snippet reachingBackInto(List<Snippet> earlier) {
        Snippet whole = this;
        for (int index = earlier.size() - 1; index >= 0 && !whole.labelsBehind().isEmpty(); index--) {
            whole = new Snippet(
                    firstLine,
                    lines,
                    Stream.concat(earlier.get(index).statements.stream(), whole.statements.stream())
                            .toList());
        }
        return whole.labelsBehind().isEmpty() ? whole : this;
    }

    private static List<String> labelsUsed(Statement statement, String direction) {
        // Quoted text may look like one.
        return LOCAL_LABEL
                .matcher(statement.span().text().replaceAll("\".*\"", ""))
                .results()
                .filter(use -> use.group(2).equals(direction))
                .map(use -> use.group(1))
                .toList();
    }

    /** Whether it stops in the middle of a macro, a repetition, a condition or a comment. */
    public boolean isInsideBlock() {
        return keywords().mapToInt(Keywords::nestingOf).sum() > 0
                || statements.stream()
                        .anyMatch(statement -> statement instanceof Statement.Malformed
                                && statement.span().text().startsWith("/*"));
    }

    /** Whether its last statement is one that execution never runs past. */
    public boolean endsInJump() {
        return !statements.isEmpty()
                && statements.get(statements.size() - 1) instanceof Statement.Command command
                && ENDINGS.contains(command.keyword());
    }

    /** Whether it has only labels so far, which may yet turn out to name a variable. */
    public boolean isOnlyLabels() {
        return statements.stream().allMatch(Statement.Label.class::isInstance);
    }

    public Stream<String> keywords() {
        return statements.stream()
                .filter(Statement.Command.class::isInstance)
                .map(statement -> ((Statement.Command) statement).keyword());
    }
}
