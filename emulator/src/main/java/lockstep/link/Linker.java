package lockstep.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import lockstep.bytecode.Op;
import lockstep.object.Anchor;
import lockstep.object.ObjectFile;
import lockstep.object.RelocatableOp;
import lockstep.object.Section;
import lockstep.object.Spelling;
import lockstep.object.Symbol;
import lockstep.source.Diagnostics;
import lockstep.source.SourceException;

/** Links object files. Its errors join those of the assembler, so that the user gets all in one go. */
public final class Linker {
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

    private final Resolver resolver;
    private final Diagnostics diagnostics;
    private final int generations;
    private final boolean keepsRoom;
    private long next = Layout.CODE_START;
    private long riscVStart;

    private Linker(List<List<ObjectFile>> objects, boolean keepsRoom, Library library, Diagnostics diagnostics) {
        this.resolver = new Resolver(objects, library, diagnostics);
        this.generations = objects.size();
        this.keepsRoom = keepsRoom;
        this.diagnostics = diagnostics;
    }

    /** The program, unless there are errors, whether they are new or were in {@code diagnostics} before. */
    public static Optional<Program> link(List<ObjectFile> objects, Library library, Diagnostics diagnostics) {
        return linkGenerations(List.of(objects), false, library, diagnostics);
    }

    /**
     * The same, where later generations of files see all the names of earlier ones, and may redefine them.
     *
     * @param keepsRoom whether adding a generation must move nothing, so that a running machine can take it on
     */
    public static Optional<Program> linkGenerations(
            List<List<ObjectFile>> objects, boolean keepsRoom, Library library, Diagnostics diagnostics) {
        return new Linker(objects, keepsRoom, library, diagnostics).link();
    }

    private Optional<Program> link() {
        Layout layout = layOut();
        if (layout.constantsStart() > MAX_CODE
                || layout.dataEnd() > MAX_END
                || layout.threadLocalBytes() > MAX_THREAD_LOCAL) {
            diagnostics.error(
                    null,
                    "the program is too large: the limits are " + (MAX_CODE >> 20) + " MiB of code, " + (MAX_END >> 20)
                            + " MiB in all, and " + (MAX_THREAD_LOCAL >> 10) + " KiB of thread-local variables");
        }
        List<Section.Chunk> data = new ArrayList<>();
        List<Section.Chunk> threadLocalData = new ArrayList<>();
        List<Code.Placed> placed = new ArrayList<>();
        for (Unit unit : resolver.units()) {
            for (int i = 0; i < unit.bases.length; i++) {
                Section section = unit.object.sections().get(i);
                addData(
                        unit,
                        section,
                        unit.bases[i],
                        section.kind() == Section.Kind.THREAD_LOCAL ? threadLocalData : data);
                addCode(unit, section, unit.bases[i], placed);
            }
        }
        if (diagnostics.hasErrors()) {
            return Optional.empty();
        }
        Code code = new Code(placed, riscVStart);
        Symbols symbols = new Symbols(symbolEntries(), layout);
        return entry(code, symbols).map(entry -> new Program(code, layout, symbols, data, threadLocalData, entry));
    }

    private Layout layOut() {
        next += Code.RESERVED_BYTES;
        placeArea(CODE_ROOM, unit -> !unit.isRiscV(), Section.Kind.CODE);
        riscVStart = Layout.alignUp(next, SECTION_ALIGNMENT);
        next = riscVStart + Code.RESERVED_BYTES;
        placeArea(CODE_ROOM, Unit::isRiscV, Section.Kind.CODE);
        long constantsStart = nextPage();
        placeArea(CODE_ROOM, unit -> true, Section.Kind.READ_ONLY);
        long constantsEnd = nextPage();
        boolean isRars =
                resolver.units().stream().anyMatch(unit -> unit.object.dialect().isRars());
        next = isRars ? Math.max(next, RARS_DATA_START) : next;
        long dataStart = next == RARS_DATA_START ? RARS_GLOBALS_START : next;
        placeArea(DATA_ROOM, unit -> true, Section.Kind.DATA, Section.Kind.ZEROED);
        long dataEnd = Math.max(nextPage(), isRars ? RARS_DATA_END : 0);
        boolean hasCells =
                resolver.units().stream().anyMatch(unit -> unit.object.dialect().spelling() == Spelling.OSTEP);
        // Thread-local variables end where the thread's block starts: measure them, and then place them.
        next = 0;
        place(Section.Kind.THREAD_LOCAL);
        long threadLocalBytes = Layout.alignUp(next, CACHE_LINE);
        next = -threadLocalBytes;
        place(Section.Kind.THREAD_LOCAL);
        return new Layout(
                constantsStart,
                constantsEnd,
                dataStart,
                dataEnd,
                (int) Math.min(threadLocalBytes, Integer.MAX_VALUE),
                hasCells);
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
        for (Unit unit : resolver.units()) {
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

    private void addData(Unit unit, Section section, long base, List<Section.Chunk> data) {
        for (Section.Chunk chunk : section.chunks()) {
            data.add(new Section.Chunk(base + chunk.offset(), chunk.bytes()));
        }
        for (Section.Patch patch : section.patches()) {
            try {
                byte[] bytes =
                        Section.Patch.encode(resolver.resolve(unit, patch.value()), patch.bytes(), patch.source());
                data.add(new Section.Chunk(base + patch.offset(), bytes));
            } catch (SourceException e) {
                diagnostics.error(e);
            }
        }
    }

    private void addCode(Unit unit, Section section, long base, List<Code.Placed> placed) {
        long from = base;
        for (Section.Code code : section.code()) {
            List<Op> ops = new ArrayList<>(code.ops().size());
            for (RelocatableOp op : code.ops()) {
                ops.add(op.op().withConstant(resolver.resolve(unit, op.constant())));
            }
            long address = base + code.offset();
            placed.add(new Code.Placed(
                    from,
                    new Instruction(
                            address,
                            ops,
                            code.source(),
                            unit.object.dialect().spelling(),
                            code.isInstruction(),
                            unit.inLibrary)));
            from = address + code.size();
        }
    }

    /** The user's symbols before the library's, and exported ones before local ones. */
    private List<Symbols.Entry> symbolEntries() {
        List<Symbols.Entry> entries = new ArrayList<>();
        List<Unit> latestFirst = new ArrayList<>(resolver.units());
        latestFirst.sort(Comparator.comparingInt(unit -> -unit.generation));
        for (Unit unit : latestFirst) {
            for (Symbol symbol : unit.object.symbols()) {
                if (resolver.stands(unit, symbol)) {
                    entries.add(new Symbols.Entry(
                            symbol,
                            resolver.resolve(unit, symbol.value()),
                            !symbol.value().isNumber(),
                            unit.inLibrary));
                }
            }
        }
        entries.sort(Comparator.comparing(Symbols.Entry::inLibrary)
                .thenComparing(entry -> !entry.symbol().isExported()));
        // What has been redefined is still there, and keeps its name for whoever is in it.
        for (Unit unit : generations > 1 ? latestFirst : List.<Unit>of()) {
            for (Symbol symbol : unit.inLibrary ? List.<Symbol>of() : unit.object.symbols()) {
                Anchor anchor = symbol.value().plus();
                if (anchor != null && !anchor.isExternal() && symbol.value().minus() == null) {
                    entries.add(new Symbols.Entry(
                            symbol,
                            unit.bases[anchor.section()]
                                    + anchor.offset()
                                    + symbol.value().number(),
                            true,
                            false));
                }
            }
        }
        return entries;
    }

    private Optional<Program.Entry> entry(Code code, Symbols symbols) {
        Optional<Symbols.Entry> named =
                symbols.named("main").or(() -> symbols.named("_start")).or(() -> symbols.named(".main"));
        if (named.isPresent()) {
            Symbols.Entry start = named.get();
            // In RARS and x86.py, registers start at 0.
            boolean takesArguments = start.name().equals("main")
                    && resolver.units().stream()
                            .noneMatch(unit -> unit.object.dialect().isRars());
            if (code.indexOf(start.value()) == Code.NOWHERE) {
                diagnostics.error(
                        start.symbol().source(),
                        "the program starts at '" + start.name() + "', but no instruction follows it in .text");
                return Optional.empty();
            }
            return Optional.of(new Program.Entry(
                    start.value(),
                    start.name().equals("_start")
                            ? Program.Entry.Kind.START
                            : takesArguments ? Program.Entry.Kind.MAIN : Program.Entry.Kind.PLAIN));
        }
        String firstFile = resolver.units().get(0).object.name();
        long first = code.instructions().stream()
                .filter(instruction -> instruction.isWritten() && !instruction.inLibrary())
                .min(Comparator.comparing(instruction ->
                        !instruction.source().line().outermost().file().equals(firstFile)))
                .map(Instruction::address)
                .orElse(code.exitAddress(false));
        return Optional.of(new Program.Entry(first, Program.Entry.Kind.PLAIN));
    }
}
