package lockstep.litmus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import lockstep.check.scenario.Scenario;
import lockstep.source.Plurals;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** The table of code, cut into a column for each thread. Each word keeps its line and column, for errors. */
final class Columns {
    private final SourceLine heading;
    private final List<StringBuilder> texts = new ArrayList<>();

    /** Takes the line that names the threads, and those after it. */
    Columns(SourceLine heading, List<SourceLine> lines) {
        this.heading = heading;
        readHeading();
        int thread = 0;
        for (SourceLine line : lines) {
            thread = readRow(line, thread);
            texts.forEach(text -> text.append('\n'));
        }
    }

    int count() {
        return texts.size();
    }

    boolean defines(Value.Label label) {
        return label.thread() < count()
                && Pattern.compile("(?<![\\w.])" + label.name() + "\\s*:")
                        .matcher(texts.get(label.thread()))
                        .find();
    }

    boolean mentions(String name) {
        Pattern word = Pattern.compile("\\b" + name + "\\b");
        return texts.stream().anyMatch(text -> word.matcher(text).find());
    }

    /** Each column as a file, which exports its start and those of some labels that are its own. */
    List<SourceFile> files(Architecture architecture, Collection<Value.Label> labels) {
        List<SourceFile> files = new ArrayList<>();
        for (int thread = 0; thread < count(); thread++) {
            String entry = LitmusTest.entryOf(thread);
            StringBuilder text = new StringBuilder("\n".repeat(heading.number() - 1))
                    .append(".globl " + entry + "; " + entry + ": nop\n")
                    .append(architecture.respelt(texts.get(thread).toString()));
            for (Value.Label label : labels) {
                if (label.thread() == thread) {
                    text.append(".globl " + label.symbol() + "; .set " + label.symbol() + ", " + label.name() + "\n");
                }
            }
            files.add(new SourceFile(heading.file(), text.toString()));
        }
        return files;
    }

    private void readHeading() {
        Tokens words = new Tokens(List.of(heading), "the line");
        do {
            if (count() == Scenario.MAX_THREADS) {
                throw new SourceException(words.peek(), "a test can have at most " + count() + " threads");
            }
            words.expect("P" + count(), count() == 0 ? "the threads, as in 'P0 | P1 ;'" : "'P" + count() + "'");
            texts.add(new StringBuilder());
        } while (words.accept("|"));
        words.expect(";", "'|' or ';'");
        words.expect("", "the code to start on the next line");
    }

    /** A row may go on over several lines, as round a long comment. Returns the thread that the next starts with. */
    private int readRow(SourceLine line, int first) {
        String row = line.text().strip();
        if (row.isEmpty() || (first == 0 && row.equals(";"))) {
            return first;
        }
        String[] cells = line.text().split("\\|", -1);
        int reached = first + cells.length;
        if (reached > count() || (reached < count() && row.endsWith(";"))) {
            throw new SourceException(
                    new Span(line, 0, line.text().length()),
                    "this row has " + Plurals.count(reached, "column") + ", and the test has "
                            + Plurals.count(count(), "thread"));
        }
        int margin = 0;
        for (int i = 0; i < cells.length; i++) {
            texts.get(first + i).append(" ".repeat(margin)).append(cells[i]);
            margin += cells[i].length() + 1;
        }
        return reached == count() ? 0 : reached - 1;
    }
}
