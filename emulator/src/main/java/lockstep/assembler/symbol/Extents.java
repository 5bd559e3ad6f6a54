package lockstep.assembler.symbol;

import java.util.ArrayList;
import java.util.List;

/** Works out how large a variable is, from the data directives that follow its label. */
public final class Extents {
    private final List<SymbolTable.Entry> labels = new ArrayList<>();
    private boolean hasData;

    public void open(SymbolTable.Entry label) {
        if (hasData) {
            close();
        }
        labels.add(label);
    }

    /**
     * Counts data to the latest labels, for as long as its elements are alike. What differs is taken for padding.
     *
     * @param unit the size of an element, or 0 for plain space
     */
    public void extend(long size, int unit) {
        if (hasData && !labels.isEmpty() && (unit == 0 || labels.get(0).unit != unit)) {
            close();
        }
        for (SymbolTable.Entry label : labels) {
            label.size += size;
            label.unit = unit;
        }
        hasData = true;
    }

    public void close() {
        labels.clear();
        hasData = false;
    }
}
