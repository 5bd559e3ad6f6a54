package lockstep.link.debug;

import java.util.ArrayList;
import java.util.List;

/** Reads which code an entry covers, and the lists that say where a variable is in each stretch of optimised code. */
final class RangeLists {
    private final CompilationUnit unit;

    /** A stretch of code; in a list of locations, with the expression that holds there. */
    record Item(Range range, Sections.Cursor expression) {}

    RangeLists(CompilationUnit unit) {
        this.unit = unit;
    }

    List<Range> codeOf(Entry entry) {
        Entry.Attribute low = entry.get(Dwarf.AT_LOW_PC);
        Entry.Attribute high = entry.get(Dwarf.AT_HIGH_PC);
        if (low != null && high != null) {
            long start = unit.address(low);
            boolean isAddress = high.form() == Dwarf.FORM_ADDR || high.form() == Dwarf.FORM_ADDRX;
            return List.of(new Range(start, isAddress ? unit.address(high) : start + high.number()));
        }
        Entry.Attribute list = entry.get(Dwarf.AT_RANGES);
        List<Range> ranges = new ArrayList<>();
        for (Item item : list == null ? List.<Item>of() : read(list, false)) {
            ranges.add(item.range());
        }
        return ranges;
    }

    List<Item> locations(Entry.Attribute list) {
        return read(list, true);
    }

    private List<Item> read(Entry.Attribute list, boolean ofLocations) {
        Entry.Attribute low = unit.root().get(Dwarf.AT_LOW_PC);
        long base = low == null ? 0 : unit.address(low);
        if (unit.version() < 5) {
            String section = ofLocations ? ".debug_loc" : ".debug_ranges";
            return readPairs(unit.sections().at(section, list.number()), base, ofLocations);
        }
        String section = ofLocations ? ".debug_loclists" : ".debug_rnglists";
        long offset = list.number();
        if (list.form() == Dwarf.FORM_LOCLISTX || list.form() == Dwarf.FORM_RNGLISTX) {
            int table = ofLocations ? Dwarf.AT_LOCLISTS_BASE : Dwarf.AT_RNGLISTS_BASE;
            offset = unit.root().number(table, 0) + unit.indexed(section, table, offset, CompilationUnit.OFFSET_BYTES);
        }
        return readTagged(unit.sections().at(section, offset), base, ofLocations);
    }

    private List<Item> readPairs(Sections.Cursor in, long firstBase, boolean ofLocations) {
        List<Item> items = new ArrayList<>();
        long newBase = -1L >>> (Long.SIZE - Byte.SIZE * unit.addressBytes());
        long base = firstBase;
        while (true) {
            long start = address(in);
            long end = address(in);
            if (start == 0 && end == 0) {
                return items;
            }
            if (start == newBase) {
                base = end;
            } else {
                items.add(new Item(
                        new Range(base + start, base + end), in.take(ofLocations ? in.fixed(Short.BYTES) : 0)));
            }
        }
    }

    private List<Item> readTagged(Sections.Cursor in, long firstBase, boolean ofLocations) {
        List<Item> items = new ArrayList<>();
        long base = firstBase;
        for (int tag = in.next(); tag != Dwarf.RLE_END_OF_LIST; tag = in.next()) {
            // Lists of locations have one more kind, which no compiler of C writes, in the middle of the numbering.
            int kind = ofLocations && tag > Dwarf.RLE_BASE_ADDRESS ? tag - 1 : tag;
            if (kind == Dwarf.RLE_BASE_ADDRESSX) {
                base = unit.addressAt(in.unsigned());
            } else if (kind == Dwarf.RLE_BASE_ADDRESS) {
                base = address(in);
            } else {
                items.add(new Item(range(in, kind, base), in.take(ofLocations ? in.unsigned() : 0)));
            }
        }
        return items;
    }

    private Range range(Sections.Cursor in, int kind, long base) {
        return switch (kind) {
            case Dwarf.RLE_STARTX_ENDX -> new Range(unit.addressAt(in.unsigned()), unit.addressAt(in.unsigned()));
            case Dwarf.RLE_STARTX_LENGTH -> ofLength(unit.addressAt(in.unsigned()), in.unsigned());
            case Dwarf.RLE_OFFSET_PAIR -> new Range(base + in.unsigned(), base + in.unsigned());
            case Dwarf.RLE_START_END -> new Range(address(in), address(in));
            case Dwarf.RLE_START_LENGTH -> ofLength(address(in), in.unsigned());
            default -> throw new MalformedException();
        };
    }

    private long address(Sections.Cursor in) {
        return in.fixed(unit.addressBytes());
    }

    private static Range ofLength(long start, long length) {
        return new Range(start, start + length);
    }
}
