package lockstep.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import lockstep.isa.ostep.Cells;
import lockstep.object.Symbol;

/** The names of a linked program's addresses. */
public final class Symbols {
    /** An address this far past the variables is still described by the last of them, as an overrun. */
    private static final long OVERRUN = 1 << 20;

    private final Map<String, Entry> byName = new LinkedHashMap<>();
    private final NavigableMap<Long, Entry> byAddress = new TreeMap<>();
    private final List<Entry> hidden = new ArrayList<>();
    private final Layout layout;

    /**
     * A symbol with its final value.
     *
     * @param isAddress false for a constant
     */
    public record Entry(Symbol symbol, long value, boolean isAddress, boolean inLibrary) {
        public String name() {
            return symbol.name();
        }

        /** An optimiser names its copies and pieces of a routine {@code name.part.0} or {@code name.cold}. */
        public String nameInSource() {
            return name().replaceFirst("(?<=.)\\..*", "");
        }
    }

    /** Takes the symbols in order of preference: of two with one name or address, the first counts. */
    Symbols(List<Entry> entries, Layout layout) {
        this.layout = layout;
        for (Entry entry : entries) {
            if (!entry.inLibrary() && byName.containsKey(entry.name())) {
                hidden.add(entry);
            }
            if (!entry.inLibrary() || entry.symbol().isExported()) {
                byName.putIfAbsent(entry.name(), entry);
            }
            boolean isCompilersLabel = entry.name().startsWith(".L") && entry.value() < layout.constantsStart();
            if (entry.isAddress() && !isCompilersLabel && entry.value() >= Layout.CODE_START) {
                Entry earlier = byAddress.get(entry.value());
                if (earlier == null
                        || (earlier.name().startsWith(".L") && !entry.name().startsWith(".L"))) {
                    byAddress.put(entry.value(), entry);
                }
            }
        }
    }

    public Optional<Entry> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** The user's other definitions of a name, which {@link #named} passes over. */
    public List<Entry> hiddenBy(String name) {
        return hidden.stream().filter(entry -> entry.name().equals(name)).toList();
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    /** How many bytes lie between a symbol and the next. */
    public long extentOf(Entry entry) {
        return Objects.requireNonNullElse(byAddress.higherKey(entry.value()), layout.dataEnd()) - entry.value();
    }

    /** The last symbol at or before an address of the program. */
    public Optional<Entry> containing(long address) {
        Map.Entry<Long, Entry> nearest = byAddress.floorEntry(address);
        return nearest == null || address >= layout.dataEnd() + OVERRUN
                ? Optional.empty()
                : Optional.of(nearest.getValue());
    }

    private String describeCell(long cell) {
        for (Entry entry : byName.values()) {
            long offset = cell - entry.value();
            if (!entry.isAddress() && offset >= 0 && offset < entry.symbol().size()) {
                return entry.name() + (offset == 0 ? "" : "+" + offset);
            }
        }
        return "address " + cell;
    }

    /** An address as {@code symbol+offset}, or in hexadecimal if no symbol is near. */
    public String describe(long address) {
        if (layout.hasCells() && address >= layout.dataEnd() && address < 2 * Cells.START) {
            return describeCell(Cells.cellAt(address));
        }
        return containing(address)
                .map(entry -> entry.name() + (address == entry.value() ? "" : "+" + (address - entry.value())))
                .orElse("0x" + Long.toHexString(address));
    }
}
