package lockstep.gradebook;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import lockstep.roster.GradingException;
import lockstep.roster.Names;
import lockstep.roster.Table;

/** Numbers as gradebooks write them, with a decimal point or a decimal comma. */
final class Points {
    private static final Pattern PLAIN = Pattern.compile("\\d{1,9}([.,]\\d{1,9})?");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([., '])\\d{3}(?!\\1)[.,]\\d{1,9}");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[1-9][.,]000");

    private Points() {}

    static boolean isNumber(String cell) {
        return parse(cell).isPresent();
    }

    /** What a score is out of; nothing if that is zero. A guess would scale every mark wrongly. */
    static Optional<BigDecimal> maximum(String cell, Table table, int row) {
        String text = Names.stripped(cell);
        if (!isNumber(text) || THOUSANDS_OR_DECIMALS.matcher(text).matches()) {
            throw new GradingException("row " + row + " of " + table.file() + " gives the column's maximum as '" + text
                    + "'; write it as a plain number, or name another column with --column");
        }
        return parse(text).filter(number -> number.signum() > 0);
    }

    /** The decimal sign of the maximums, or else of the file. Where semicolons part the cells, it is often a comma. */
    static char decimalSign(Table table, Layout layout) {
        List<List<String>> rows = table.rows();
        int end = Math.min(layout.scoreColumn() + 2, table.headings().size());
        return signIn(rows.stream()
                        .map(row -> row.subList(layout.scoreColumn(), end))
                        .toList())
                .or(() -> signIn(rows))
                .orElse(table.delimiter() == ';' ? ',' : '.');
    }

    private static Optional<Character> signIn(List<List<String>> rows) {
        return rows.stream()
                .flatMap(List::stream)
                .filter(Points::isNumber)
                .filter(cell -> lastSign(cell) >= 0)
                .map(cell -> cell.charAt(lastSign(cell)))
                .findFirst();
    }

    private static Optional<BigDecimal> parse(String cell) {
        String text = Names.stripped(cell);
        if (!PLAIN.matcher(text).matches() && !GROUPED.matcher(text).matches()) {
            return Optional.empty();
        }
        int decimals = lastSign(text) < 0 ? 0 : text.length() - lastSign(text) - 1;
        return Optional.of(new BigDecimal(text.replaceAll("\\D", "")).movePointLeft(decimals));
    }

    private static int lastSign(String number) {
        return Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    }
}
