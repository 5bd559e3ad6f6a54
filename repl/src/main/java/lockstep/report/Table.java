package lockstep.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of cells, set flush right under their headings. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    Table(List<String> headings) {
        this.widths = new int[headings.size()];
        add(headings);
    }

    void add(List<String> row) {
        rows.add(row);
        Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                text.append(column == 0 ? "" : "  ").append(Plain.right(row.get(column), widths[column]));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
