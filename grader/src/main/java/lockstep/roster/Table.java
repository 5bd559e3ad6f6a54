package lockstep.roster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/**
 * A CSV file that a platform has written, and a spreadsheet may have saved again.
 *
 * @param rows those below the headings, each with at least a cell for every heading
 * @param firstRow the number that a spreadsheet shows for the first of them
 */
public record Table(Path file, char delimiter, List<String> headings, List<List<String>> rows, int firstRow) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t');
    private static final int MOST_TITLE_ROWS = 50;

    /** Tries each delimiter, and each of the first rows as the headings, until {@code fits} accepts the table. */
    public static Optional<Table> find(Path file, Predicate<Table> fits) {
        String text;
        try {
            text = SourceFile.read(file).text();
        } catch (UnreadableSourceException e) {
            throw new GradingException(e.getMessage() + "; it must be saved as CSV");
        }
        Optional<IOException> damage = Optional.empty();
        for (char delimiter : DELIMITERS) {
            try {
                List<List<String>> all = Spreadsheet.read(text, delimiter);
                Optional<Table> found = IntStream.range(0, Math.min(all.size(), MOST_TITLE_ROWS))
                        .mapToObj(top -> below(top, file, delimiter, all))
                        .filter(fits)
                        .findFirst();
                if (found.isPresent()) {
                    found.get().refuseShiftedRows();
                    return found;
                }
            } catch (IOException e) {
                damage = delimiter == likeliestDelimiter(text) ? Optional.of(e) : damage;
            }
        }
        if (damage.isPresent()) {
            throw new GradingException(
                    file + " is not valid CSV: " + damage.get().getMessage());
        }
        return Optional.empty();
    }

    /** Whether a column has this heading, which is given in lower case. */
    public boolean has(String heading) {
        return columns(heading::equals).length > 0;
    }

    /** The column with this heading, which is given in lower case. Two of them are refused. */
    public OptionalInt column(String heading) {
        int[] found = columns(heading::equals);
        if (found.length > 1) {
            throw new GradingException(
                    file + " has several columns called '" + headings.get(found[0]) + "'; remove all but one");
        }
        return IntStream.of(found).findFirst();
    }

    /** The columns whose headings, in lower case, pass a test. */
    public int[] columns(Predicate<String> test) {
        return IntStream.range(0, headings.size())
                .filter(column -> test.test(Names.folded(headings.get(column))))
                .toArray();
    }

    private static Table below(int top, Path file, char delimiter, List<List<String>> all) {
        List<String> headings = all.get(top);
        List<List<String>> rows = all.stream()
                .skip(top + 1L)
                .map(row -> padded(row, headings.size()))
                .toList();
        return new Table(file, delimiter, headings, rows, top + 2);
    }

    private static List<String> padded(List<String> row, int width) {
        List<String> cells = new ArrayList<>(row);
        cells.addAll(Collections.nCopies(Math.max(0, width - row.size()), ""));
        return cells;
    }

    private static char likeliestDelimiter(String text) {
        return (char) text.chars()
                .filter(letter -> DELIMITERS.contains((char) letter))
                .findFirst()
                .orElse(',');
    }

    /** A delimiter outside quotes moves the rest of its row, and so puts an id under the wrong heading. */
    private void refuseShiftedRows() {
        int usual = rows.stream()
                .filter(row -> !String.join("", row).isBlank())
                .mapToInt(List::size)
                .min()
                .orElse(0);
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            boolean isLong = row.size() > usual && !String.join("", row).isBlank();
            if (isLong
                    || !String.join("", row.subList(headings.size(), row.size()))
                            .isBlank()) {
                throw new GradingException("row " + (firstRow + i) + " of " + file
                        + " has more cells than there are headings; put quotes around a cell that holds '" + delimiter
                        + "'");
            }
        }
    }
}
