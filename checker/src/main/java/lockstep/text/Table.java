package lockstep.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of cells, set flush right under their headings. A row may end in a note, which is not lined up. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final int[] widths;

    public Table(List<String> headings) {
        this(headings, "");
    }

    public Table(List<String> headings, String note) {
        this.widths = new int[headings.size()];
        add(headings, note);
    }

    public void add(List<String> row) {
        add(row, "");
    }

    public void add(List<String> row, String note) {
        rows.add(row);
        notes.add(note.isEmpty() ? "" : "  " + note);
        Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < widths.length; column++) {
                text.append(column == 0 ? "" : "  ")
                        .append(PlainText.right(rows.get(row).get(column), widths[column]));
            }
            text.append(notes.get(row)).append('\n');
        }
        return text.toString();
    }
}
