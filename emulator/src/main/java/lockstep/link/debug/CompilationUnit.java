package lockstep.link.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tree of entries that describes one C file, and the tables that its attributes point into. */
final class CompilationUnit {
    static final int OFFSET_BYTES = 4;
    private static final int MOST_DEPTH = 200;
    private static final int MOST_ATTRIBUTES = 40;
    private static final int MOST_ORIGINS = 8;

    private final Sections sections;
    private final int version;
    private final int addressBytes;
    private final Map<Long, Shape> shapes = new HashMap<>();
    private final Map<Long, Entry> entries = new LinkedHashMap<>();
    private final Entry root;

    /** What DWARF calls an abbreviation: the tag and the attributes that many entries share. */
    private record Shape(int tag, boolean hasChildren, List<Slot> slots) {}

    private record Slot(int name, int form, long constant) {}

    /** Reads the first unit, since a compiler writes one to a file. */
    CompilationUnit(Sections sections) {
        this.sections = sections;
        Sections.Cursor all = sections.at(".debug_info", 0);
        Sections.Cursor in = all.take(all.fixed(OFFSET_BYTES));
        version = (int) in.fixed(Short.BYTES);
        if (version >= 5) {
            in.next();
            addressBytes = in.next();
            readShapes(in.fixed(OFFSET_BYTES));
        } else {
            readShapes(in.fixed(OFFSET_BYTES));
            addressBytes = in.next();
        }
        List<Entry> top = readEntries(in, 0);
        if (top.isEmpty() || (addressBytes != Integer.BYTES && addressBytes != Long.BYTES)) {
            throw new MalformedException();
        }
        root = top.get(0);
    }

    Sections sections() {
        return sections;
    }

    int version() {
        return version;
    }

    int addressBytes() {
        return addressBytes;
    }

    Entry root() {
        return root;
    }

    /** Every entry, by the offset that others refer to it by. */
    Map<Long, Entry> entries() {
        return entries;
    }

    /** The entry that has an attribute for this one: itself, or the declaration or inlined original that it repeats. */
    Entry holderOf(Entry entry, int name) {
        Entry holder = entry;
        for (int i = 0; i < MOST_ORIGINS && !holder.has(name); i++) {
            long origin = holder.number(Dwarf.AT_ABSTRACT_ORIGIN, holder.number(Dwarf.AT_SPECIFICATION, -1));
            holder = entries.getOrDefault(origin, holder);
        }
        return holder;
    }

    /** Empty if it has none. */
    String nameOf(Entry entry) {
        Entry.Attribute name = holderOf(entry, Dwarf.AT_NAME).get(Dwarf.AT_NAME);
        if (name == null) {
            return "";
        }
        if (name.block() != null) {
            return name.block().copy().text();
        }
        return switch (name.form()) {
            case Dwarf.FORM_STRP -> sections.at(".debug_str", name.number()).text();
            case Dwarf.FORM_LINE_STRP ->
                sections.at(".debug_line_str", name.number()).text();
            default -> {
                long offset = indexed(".debug_str_offsets", Dwarf.AT_STR_OFFSETS_BASE, name.number(), OFFSET_BYTES);
                yield sections.at(".debug_str", offset).text();
            }
        };
    }

    long address(Entry.Attribute attribute) {
        return attribute.form() == Dwarf.FORM_ADDRX ? addressAt(attribute.number()) : attribute.number();
    }

    long addressAt(long index) {
        return indexed(".debug_addr", Dwarf.AT_ADDR_BASE, index, addressBytes);
    }

    /** An element of the table that starts where an attribute of the root says. */
    long indexed(String section, int base, long index, int size) {
        return sections.at(section, root.number(base, 0) + index * size).fixed(size);
    }

    private void readShapes(long offset) {
        Sections.Cursor in = sections.at(".debug_abbrev", offset);
        for (long code = in.unsigned(); code != 0; code = in.unsigned()) {
            Shape shape = new Shape((int) in.unsigned(), in.next() != 0, new ArrayList<>());
            for (Slot slot = readSlot(in); slot.name() != 0; slot = readSlot(in)) {
                shape.slots().add(slot);
            }
            if (shape.slots().size() > MOST_ATTRIBUTES) {
                throw new MalformedException();
            }
            shapes.put(code, shape);
        }
    }

    private static Slot readSlot(Sections.Cursor in) {
        int name = (int) in.unsigned();
        int form = (int) in.unsigned();
        return new Slot(name, form, form == Dwarf.FORM_IMPLICIT_CONST ? in.signed() : 0);
    }

    private List<Entry> readEntries(Sections.Cursor in, int depth) {
        List<Entry> siblings = new ArrayList<>();
        while (in.hasMore()) {
            long offset = in.position();
            long code = in.unsigned();
            if (code == 0) {
                break;
            }
            Shape shape = shapes.get(code);
            if (shape == null || depth == MOST_DEPTH) {
                throw new MalformedException();
            }
            Map<Integer, Entry.Attribute> attributes = new HashMap<>();
            for (Slot slot : shape.slots()) {
                attributes.put(slot.name(), readAttribute(in, slot));
            }
            Entry entry =
                    new Entry(shape.tag(), attributes, shape.hasChildren() ? readEntries(in, depth + 1) : List.of());
            entries.put(offset, entry);
            siblings.add(entry);
        }
        return siblings;
    }

    private Entry.Attribute readAttribute(Sections.Cursor in, Slot slot) {
        Sections.Cursor block = switch (slot.form()) {
            case Dwarf.FORM_STRING -> in.take(lengthOfText(in.copy()));
            case Dwarf.FORM_EXPRLOC, Dwarf.FORM_BLOCK -> in.take(in.unsigned());
            case Dwarf.FORM_BLOCK1 -> in.take(in.next());
            case Dwarf.FORM_BLOCK2 -> in.take(in.fixed(2));
            case Dwarf.FORM_BLOCK4 -> in.take(in.fixed(4));
            case Dwarf.FORM_DATA16 -> in.take(16);
            default -> null;
        };
        return new Entry.Attribute(slot.form(), block == null ? readNumber(in, slot) : 0, block);
    }

    private static long lengthOfText(Sections.Cursor in) {
        long start = in.position();
        in.text();
        return in.position() - start;
    }

    private long readNumber(Sections.Cursor in, Slot slot) {
        return switch (slot.form()) {
            case Dwarf.FORM_FLAG_PRESENT -> 1;
            case Dwarf.FORM_IMPLICIT_CONST -> slot.constant();
            case Dwarf.FORM_ADDR -> in.fixed(addressBytes);
            case Dwarf.FORM_DATA1, Dwarf.FORM_REF1, Dwarf.FORM_STRX1, Dwarf.FORM_FLAG -> in.next();
            case Dwarf.FORM_DATA2, Dwarf.FORM_REF2, Dwarf.FORM_STRX2 -> in.fixed(2);
            case Dwarf.FORM_STRX3 -> in.fixed(3);
            case Dwarf.FORM_DATA4, Dwarf.FORM_REF4, Dwarf.FORM_STRX4 -> in.fixed(4);
            case Dwarf.FORM_DATA8, Dwarf.FORM_REF8, Dwarf.FORM_REF_SIG8 -> in.fixed(8);
            case Dwarf.FORM_STRP, Dwarf.FORM_LINE_STRP, Dwarf.FORM_SEC_OFFSET, Dwarf.FORM_REF_ADDR ->
                in.fixed(OFFSET_BYTES);
            case Dwarf.FORM_SDATA -> in.signed();
            case Dwarf.FORM_UDATA,
                    Dwarf.FORM_REF_UDATA,
                    Dwarf.FORM_STRX,
                    Dwarf.FORM_ADDRX,
                    Dwarf.FORM_LOCLISTX,
                    Dwarf.FORM_RNGLISTX -> in.unsigned();
            default -> throw new MalformedException();
        };
    }
}
