package lockstep.link;

import java.util.List;
import java.util.function.Predicate;
import lockstep.object.Section;
import lockstep.object.Spelling;
import lockstep.source.Diagnostics;

/** Gives each section its address. */
final class Placement {
    private static final long MAX_CODE = 64L << 20;
    private static final long MAX_END = 800L << 20;
    private static final long MAX_THREAD_LOCAL = 64L << 10;

    /** RARS puts data here, and lets a program use what lies after it. */
    private static final long RARS_DATA_START = 0x1001_0000;

    private static final long RARS_GLOBALS_START = 0x1000_1000;
    private static final long RARS_DATA_END = 0x1004_0000;
    private static final int CACHE_LINE = 64;
    private static final int SECTION_ALIGNMENT = 16;

    // What a growing program keeps free after the code of each spelling and the constants, and after the variables.
    private static final long CODE_ROOM = 256 << 10;
    private static final long DATA_ROOM = 4 << 20;

    private final List<Unit> units;
    private final int generations;
    private final boolean keepsRoom;
    private final Diagnostics diagnostics;
    private long next = Layout.CODE_START;
    private long riscVStart;

    /** {@code keepsRoom} says that adding a generation must move nothing. */
    Placement(List<Unit> units, int generations, boolean keepsRoom, Diagnostics diagnostics) {
        this.units = units;
        this.generations = generations;
        this.keepsRoom = keepsRoom;
        this.diagnostics = diagnostics;
    }

    /** Where RISC-V's part of the code starts, once it has been laid out. */
    long riscVStart() {
        return riscVStart;
    }

    /** Sets the base of every section. */
    Layout layOut() {
        next += Code.RESERVED_BYTES;
        placeArea(CODE_ROOM, unit -> !unit.isRiscV(), Section.Kind.CODE);
        riscVStart = Layout.alignUp(next, SECTION_ALIGNMENT);
        next = riscVStart + Code.RESERVED_BYTES;
        placeArea(CODE_ROOM, Unit::isRiscV, Section.Kind.CODE);
        long constantsStart = nextPage();
        placeArea(CODE_ROOM, unit -> true, Section.Kind.READ_ONLY);
        long constantsEnd = nextPage();
        boolean isRars = units.stream().anyMatch(unit -> unit.object.dialect().isRars());
        next = isRars ? Math.max(next, RARS_DATA_START) : next;
        long dataStart = next == RARS_DATA_START ? RARS_GLOBALS_START : next;
        placeArea(DATA_ROOM, unit -> true, Section.Kind.DATA, Section.Kind.ZEROED);
        long dataEnd = Math.max(nextPage(), isRars ? RARS_DATA_END : 0);
        boolean hasCells = units.stream().anyMatch(unit -> unit.object.dialect().spelling() == Spelling.OSTEP);
        // Thread-local variables end where the thread's block starts: measure them, and then place them.
        next = 0;
        place(Section.Kind.THREAD_LOCAL);
        long threadLocalBytes = Layout.alignUp(next, CACHE_LINE);
        next = -threadLocalBytes;
        place(Section.Kind.THREAD_LOCAL);
        Layout layout = new Layout(
                constantsStart,
                constantsEnd,
                dataStart,
                dataEnd,
                (int) Math.min(threadLocalBytes, Integer.MAX_VALUE),
                hasCells);
        checkSize(layout);
        return layout;
    }

    private long nextPage() {
        next = Layout.alignUp(next, Layout.PAGE_BYTES);
        return next;
    }

    private void placeArea(long room, Predicate<Unit> chosen, Section.Kind... kinds) {
        long end = 0;
        for (int generation = 0; generation < generations; generation++) {
            int current = generation;
            for (Section.Kind kind : kinds) {
                place(kind, chosen.and(unit -> unit.generation == current));
            }
            end = generation == 0 ? next + room : end;
        }
        if (keepsRoom && next > end) {
            diagnostics.error(
                    null,
                    "there is no room for this: what is typed may take " + (room >> 10) + " KiB; load it from a file");
        }
        next = keepsRoom ? end : next;
    }

    private void place(Section.Kind kind) {
        place(kind, unit -> true);
    }

    private void place(Section.Kind kind, Predicate<Unit> chosen) {
        for (Unit unit : units) {
            // The library's variables never share a cache line with the user's.
            int least = unit.inLibrary && kind != Section.Kind.CODE ? CACHE_LINE : SECTION_ALIGNMENT;
            // Data that is typed line by line lies together, as it would in a file.
            least = unit.generation > 0 && !unit.inLibrary && kind == Section.Kind.DATA ? 1 : least;
            for (int i = 0; i < unit.bases.length; i++) {
                Section section = unit.object.sections().get(i);
                if (section.kind() == kind && chosen.test(unit)) {
                    unit.bases[i] = Layout.alignUp(next, Math.max(section.alignment(), least));
                    next = unit.bases[i] + section.size();
                }
            }
        }
    }

    private void checkSize(Layout layout) {
        if (layout.constantsStart() > MAX_CODE
                || layout.dataEnd() > MAX_END
                || layout.threadLocalBytes() > MAX_THREAD_LOCAL) {
            diagnostics.error(
                    null,
                    "the program is too large: the limits are " + (MAX_CODE >> 20) + " MiB of code, " + (MAX_END >> 20)
                            + " MiB in all, and " + (MAX_THREAD_LOCAL >> 10) + " KiB of thread-local variables");
        }
    }
}
