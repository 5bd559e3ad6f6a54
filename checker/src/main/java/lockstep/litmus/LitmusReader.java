package lockstep.litmus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lockstep.check.scenario.Scenario;
import lockstep.litmus.LitmusTest.Quantifier;
import lockstep.source.Plurals;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** Reads the text of a test. */
final class LitmusReader {
    private static final Pattern AFTER_CODE = Pattern.compile("\\s*(exists|forall|locations|~\\s*exists)\\b.*");
    private static final Pattern IN_BRACKETS = Pattern.compile("\\(\\s*([A-Za-z_]\\w*)\\s*\\)");

    private LitmusReader() {}

    /** Reads a test, or throws a {@link SourceException} at its first mistake. */
    static LitmusTest read(SourceFile file) {
        String text = Pattern.compile("\\(\\*.*?\\*\\)", Pattern.DOTALL)
                .matcher(file.text())
                .replaceAll(comment -> comment.group().replaceAll("[^\n]", " "));
        List<SourceLine> lines = new SourceFile(file.name(), text).lines();
        int title = firstLine(lines, 0, line -> !line.isBlank(), "'X86_64' and a name");
        String[] heading = lines.get(title).text().strip().split("\\s+", -1);
        if (!heading[0].equals("X86_64") || heading.length < 2) {
            throw new SourceException(
                    whole(lines.get(title)),
                    "expected 'X86_64' and a name; Lockstep reads no other architecture's tests");
        }
        int open = firstLine(lines, title + 1, line -> line.strip().startsWith("{"), "'{' and the initial values");
        int close = firstLine(lines, open, line -> line.contains("}"), "'}'");
        int threads = firstLine(lines, close + 1, line -> !line.isBlank(), "the threads, as in 'P0 | P1 ;'");
        int end = firstLine(lines, threads + 1, AFTER_CODE.asMatchPredicate(), "'exists' or 'forall'");

        Map<String, Integer> variables = new TreeMap<>();
        Map<Location, String> initial = new LinkedHashMap<>();
        readInitialValues(new Tokens(lines.subList(open, close + 1)), variables, initial);
        for (SourceLine line : lines.subList(threads, end)) {
            IN_BRACKETS.matcher(line.text()).results().forEach(use -> variables.putIfAbsent(use.group(1), Long.BYTES));
        }
        Map<Location, Span> observed = new TreeMap<>(Location.ORDER);
        Tokens rest = new Tokens(lines.subList(end, lines.size()));
        Quantifier quantifier = readQuantifier(rest, observed);
        Predicate<Map<Location, String>> condition = new Propositions(rest, observed).read();
        rest.accept(";");
        rest.expect("", "the end of the test");
        observed.keySet().stream()
                .filter(Location::isMemory)
                .forEach(location -> variables.putIfAbsent(location.name(), Long.BYTES));
        return new LitmusTest(
                heading[1], columns(lines, threads, end), variables, initial, observed, quantifier, condition);
    }

    private static void readInitialValues(Tokens words, Map<String, Integer> variables, Map<Location, String> initial) {
        words.accept("{");
        while (!words.accept("}")) {
            if (words.accept(";")) {
                continue;
            }
            String type = "";
            Span word = words.expect(Tokens.LOCATION, "a variable or a register");
            while (words.peek().text().matches(Tokens.LOCATION + "|\\*")) {
                type = words.accept("*") ? "*" : word.text();
                word = words.expect(Tokens.LOCATION, "a variable or a register");
            }
            Location location = Location.parse(word.text());
            if (location.isMemory()) {
                variables.put(location.name(), type.matches("u?int(32_t)?") ? Integer.BYTES : Long.BYTES);
            }
            String value = words.accept("=") ? words.value() : "0";
            initial.put(location, value);
            if (!value.matches("-?\\d+")) {
                variables.putIfAbsent(value, Long.BYTES);
            }
        }
    }

    private static Quantifier readQuantifier(Tokens words, Map<Location, Span> observed) {
        if (words.accept("locations")) {
            words.expect("\\[", "'['");
            while (!words.accept("]")) {
                Span word = words.expect(Tokens.LOCATION, "a variable or a register");
                observed.put(Location.parse(word.text()), word);
                words.accept(";");
            }
        }
        boolean negated = words.accept("~");
        boolean exists = words.expect(negated ? "exists" : "exists|forall", "'exists' or 'forall'")
                .text()
                .equals("exists");
        return negated ? Quantifier.NOT_EXISTS : exists ? Quantifier.EXISTS : Quantifier.FOR_ALL;
    }

    private static List<SourceFile> columns(List<SourceLine> lines, int heading, int end) {
        int count = lines.get(heading).text().split("\\|", -1).length;
        if (!lines.get(heading).text().matches("\\s*P0(\\s*\\|\\s*P\\d+)*\\s*;\\s*") || count > Scenario.MAX_THREADS) {
            throw new SourceException(whole(lines.get(heading)), "expected the threads, as in 'P0 | P1 ;'");
        }
        List<SourceFile> columns = new ArrayList<>();
        for (int thread = 0; thread < count; thread++) {
            StringBuilder text = new StringBuilder("\n".repeat(heading) + ".globl " + LitmusTest.entryOf(thread) + "; "
                    + LitmusTest.entryOf(thread) + ": nop\n");
            for (SourceLine line : lines.subList(heading + 1, end)) {
                List<String> cells = List.of(line.text().split("\\|", -1));
                if (cells.size() != count && !line.text().isBlank()) {
                    throw new SourceException(
                            whole(line),
                            "this row has " + Plurals.count(cells.size(), "column") + ", and the test has "
                                    + Plurals.count(count, "thread"));
                }
                int margin = cells.stream()
                        .limit(thread)
                        .mapToInt(cell -> cell.length() + 1)
                        .sum();
                text.append(line.text().isBlank() ? "" : " ".repeat(margin) + cells.get(thread))
                        .append('\n');
            }
            columns.add(new SourceFile(lines.get(0).file(), text.toString()));
        }
        return columns;
    }

    private static int firstLine(List<SourceLine> lines, int from, Predicate<String> wanted, String what) {
        return IntStream.range(from, lines.size())
                .filter(index -> wanted.test(lines.get(index).text()))
                .findFirst()
                .orElseThrow(() -> new SourceException(
                        whole(lines.get(lines.size() - 1)), "expected " + what + ", but the file ends"));
    }

    private static Span whole(SourceLine line) {
        return new Span(line, 0, line.text().length());
    }
}
