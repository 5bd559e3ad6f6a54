package lockstep.roster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;

/** CSV as spreadsheets read and write it. */
public final class Spreadsheet {
    /** Without it, Excel takes UTF-8 for the local code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private Spreadsheet() {}

    /** A cell that a spreadsheet will not take for a formula. */
    public static String text(String cell) {
        return cell.matches("(?s)[\\t\\r].*|\\s*[=+\\-@].*") ? "'" + cell : cell;
    }

    public static String number(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** Writes rows. The mark goes in front only if some cell needs it. */
    public static byte[] write(List<List<String>> rows, char delimiter) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(text, format(delimiter))) {
            printer.printRecords(rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        boolean isAscii = StandardCharsets.US_ASCII.newEncoder().canEncode(text);
        return ((isAscii ? "" : BYTE_ORDER_MARK) + text).getBytes(StandardCharsets.UTF_8);
    }

    /** Reads rows, or throws if the quotes do not pair up. */
    static List<List<String>> read(String text, char delimiter) throws IOException {
        try (CSVParser parser = CSVParser.parse(text, format(delimiter))) {
            return parser.stream()
                    .<List<String>>map(row -> new ArrayList<>(row.toList()))
                    .toList();
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setRecordSeparator('\n')
                .get();
    }
}
