package lockstep.litmus;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.source.Diagnostics;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** Finds the parts of a test: its title, its initial values, its code and its question. */
final class LitmusReader {
    private static final Pattern AFTER_CODE =
            Pattern.compile("\\s*(exists|forall|locations|filter|~\\s*exists)\\b(?!\\s*:)");

    private final List<Architecture> architectures = List.of(new X86Architecture(), new RiscVArchitecture());

    /** Reads a test, or throws a {@link SourceException} at its first mistake. */
    LitmusTest read(SourceFile file, Diagnostics warnings) {
        List<SourceLine> lines = Comments.without(file);
        String wanted = architectures.stream()
                .map(each -> "'" + each.title() + "'")
                .collect(Collectors.joining(" or ", "", ", and a name"));
        int title = firstLine(lines, 0, line -> !line.isBlank(), wanted);
        String[] heading = lines.get(title).text().strip().split("\\s+", -1);
        Architecture architecture = architectures.stream()
                .filter(each -> each.title().equals(heading[0]) && heading.length > 1)
                .findFirst()
                .orElseThrow(() -> new SourceException(
                        whole(lines.get(title)),
                        "expected " + wanted + "; Lockstep reads no other architecture's tests"));
        int open = firstLine(lines, title + 1, line -> line.strip().startsWith("{"), "'{' and the initial values");
        int close = closingLine(lines, open);
        int threads = firstLine(lines, close + 1, line -> !line.isBlank(), "the threads, as in 'P0 | P1 ;'");
        int end = IntStream.range(threads + 1, lines.size())
                .filter(index -> AFTER_CODE.matcher(lines.get(index).text()).lookingAt())
                .findFirst()
                .orElse(lines.size());

        List<SourceLine> code = lines.subList(threads + 1, end);
        Columns columns = new Columns(lines.get(threads), code);
        Declarations declared = new Declarations(architecture);
        new InitialValues(new Tokens(lines.subList(open, close + 1), "the line"), declared, columns).read();
        code.forEach(line -> declared.variables.addAll(architecture.variablesIn(line.text())));

        List<SourceLine> last = end < lines.size() ? lines.subList(end, lines.size()) : nothing(file);
        Tokens words = new Tokens(last, "the file");
        Terms terms = new Terms(words, declared, columns, name -> {
            if (!columns.mentions(name.text())
                    || architecture.register(name.text()).isPresent()) {
                warnings.warning(name, "no thread uses a variable '" + name.text() + "'");
            }
        });
        Question question = Question.read(words, terms, declared);
        return new LitmusTest(heading[1], columns.files(architecture, declared.labels), declared, question);
    }

    /** The elements of an array are in braces too. */
    private static int closingLine(List<SourceLine> lines, int open) {
        long depth = 0;
        for (int index = open; index < lines.size(); index++) {
            depth += lines.get(index)
                    .text()
                    .chars()
                    .map(each -> each == '{' ? 1 : each == '}' ? -1 : 0)
                    .sum();
            if (depth <= 0) {
                return index;
            }
        }
        throw new SourceException(whole(lines.get(open)), "the initial values never end; close them with '}'");
    }

    private static int firstLine(List<SourceLine> lines, int from, Predicate<String> wanted, String what) {
        return IntStream.range(from, lines.size())
                .filter(index -> wanted.test(lines.get(index).text()))
                .findFirst()
                .orElseThrow(() -> new SourceException(
                        whole(lines.get(lines.size() - 1)), "expected " + what + ", but the file ends"));
    }

    private static List<SourceLine> nothing(SourceFile file) {
        return new SourceFile(file.name(), "").lines();
    }

    private static Span whole(SourceLine line) {
        return new Span(line, 0, line.text().length());
    }
}
