package lockstep.assembler.section;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.object.Anchor;
import lockstep.object.Section;
import lockstep.object.Value;
import lockstep.source.SourceException;
import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/** The sections of one file, and which of them statements go to. */
public final class Sections {
    private static final List<String> UNLOADED =
            List.of(".debug", ".note", ".comment", ".eh_frame", ".gcc_except_table", ".llvm");

    private final Map<String, SectionBuilder> byName = new LinkedHashMap<>();
    private final Deque<SectionBuilder> stack = new ArrayDeque<>();
    private final Map<Value, Value> table = new HashMap<>();
    private final Allowance allowance;
    private SectionBuilder current;
    private SectionBuilder previous;

    public Sections(Allowance allowance) {
        this.allowance = allowance;
        this.current = named(".text", null);
        this.previous = current;
    }

    public SectionBuilder current() {
        return current;
    }

    /**
     * The section of a name, made if it is new.
     *
     * @param flags the letters that {@code .section} gave, if any
     */
    public SectionBuilder named(String name, @Nullable String flags) {
        SectionBuilder section = byName.get(name);
        if (section == null) {
            section = new SectionBuilder(name, byName.size(), kindOf(name, flags), allowance);
            byName.put(name, section);
        }
        return section;
    }

    public void enter(SectionBuilder section) {
        previous = current;
        current = section;
    }

    /** Enters a numbered part of the current section, which is placed apart from the rest. */
    public void enterSubsection(long number) {
        String whole = current.name.replaceFirst(" \\d+$", "");
        String name = number == 0 ? whole : whole + " " + number;
        byName.putIfAbsent(name, new SectionBuilder(name, byName.size(), Optional.of(current.kind()), allowance));
        enter(named(name, null));
    }

    public void enterPrevious() {
        enter(previous);
    }

    public void push() {
        stack.push(current);
    }

    public void pop(Span source) {
        if (stack.isEmpty()) {
            throw new SourceException(source, "this .popsection has no .pushsection before it");
        }
        enter(stack.pop());
    }

    /** The address of a constant that holds a value, as an entry of the global offset table does. */
    public Value tableEntry(Value value, Span source) {
        return table.computeIfAbsent(value, unused -> {
            SectionBuilder section = named(".rodata table", "a");
            section.align(Long.BYTES, Long.BYTES, (byte) 0, source);
            Anchor entry = section.here("");
            section.addZeros(Long.BYTES, source);
            section.addPatch(new Section.Patch(entry.offset(), Long.BYTES, value, source));
            return Value.at(entry);
        });
    }

    public List<Section> build() {
        List<Section> sections = new ArrayList<>();
        for (SectionBuilder section : byName.values()) {
            sections.add(section.build());
        }
        return sections;
    }

    private static Optional<Section.Kind> kindOf(String name, @Nullable String flags) {
        for (String prefix : UNLOADED) {
            if (name.startsWith(prefix)) {
                return Optional.of(Section.Kind.UNLOADED);
            }
        }
        int secondDot = name.indexOf('.', 1);
        return switch (secondDot < 0 ? name : name.substring(0, secondDot)) {
            case ".text" -> Optional.of(Section.Kind.CODE);
            case ".rodata", ".srodata" -> Optional.of(Section.Kind.READ_ONLY);
            case ".data", ".sdata" -> Optional.of(Section.Kind.DATA);
            case ".bss", ".sbss" -> Optional.of(Section.Kind.ZEROED);
            case ".tdata", ".tbss" -> Optional.of(Section.Kind.THREAD_LOCAL);
            default -> Optional.ofNullable(flags).map(Sections::kindOfFlags);
        };
    }

    private static Section.Kind kindOfFlags(String flags) {
        if (flags.contains("x")) {
            return Section.Kind.CODE;
        }
        return flags.contains("w") ? Section.Kind.DATA : Section.Kind.READ_ONLY;
    }
}
