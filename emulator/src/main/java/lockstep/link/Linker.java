package lockstep.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Op;
import lockstep.link.debug.DebugInfo;
import lockstep.object.Anchor;
import lockstep.object.DebugData;
import lockstep.object.ObjectFile;
import lockstep.object.RelocatableOp;
import lockstep.object.Section;
import lockstep.object.Symbol;
import lockstep.object.Value;
import lockstep.source.Diagnostics;
import lockstep.source.SourceException;

/** Links object files. Its errors join those of the assembler, so that the user gets all in one go. */
public final class Linker {
    private final Resolver resolver;
    private final Diagnostics diagnostics;
    private final int generations;
    private final Placement placement;

    private Linker(List<List<ObjectFile>> objects, boolean keepsRoom, Library library, Diagnostics diagnostics) {
        this.resolver = new Resolver(objects, library, diagnostics);
        this.generations = objects.size();
        this.placement = new Placement(resolver.units(), generations, keepsRoom, diagnostics);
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
        Layout layout = placement.layOut();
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
        List<Symbols.Entry> entries = symbolEntries();
        Symbols symbols = new Symbols(entries, layout);
        Code code = new Code(placed, placement.riscVStart(), WidthBridges.of(placed, entries));
        Names names = new Names(symbols, this::readDebugInfo);
        return entry(code, symbols)
                .map(entry -> new Program(code, layout, symbols, names, data, threadLocalData, entry));
    }

    private List<DebugInfo> readDebugInfo() {
        List<DebugInfo> files = new ArrayList<>();
        for (Unit unit : resolver.units()) {
            if (!unit.object.debug().equals(DebugData.NONE)) {
                files.add(new DebugInfo(unit.object, anchor -> resolver.resolve(unit, Value.at(anchor))));
            }
        }
        return files;
    }

    private void addData(Unit unit, Section section, long base, List<Section.Chunk> data) {
        for (Section.Chunk chunk : section.chunks()) {
            data.add(new Section.Chunk(base + chunk.offset(), chunk.bytes()));
        }
        for (Section.Patch patch : section.patches()) {
            try {
                byte[] bytes =
                        Section.Patch.encode(resolver.resolveUse(unit, patch.value()), patch.bytes(), patch.source());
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
                ops.add(op.op().withConstant(resolver.resolveUse(unit, op.constant())));
            }
            long address = base + code.offset();
            placed.add(new Code.Placed(
                    from,
                    new Instruction(
                            address,
                            ops,
                            code.source(),
                            unit.object.dialect(),
                            code.isInstruction(),
                            unit.inLibrary,
                            unit.inLibrary
                                    ? code.annotations()
                                    : code.annotations().ofUser())));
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
                .min(Comparator.comparing(
                        instruction -> !instruction.line().file().equals(firstFile)))
                .map(Instruction::address)
                .orElse(code.exitAddress(false));
        return Optional.of(new Program.Entry(first, Program.Entry.Kind.PLAIN));
    }
}
