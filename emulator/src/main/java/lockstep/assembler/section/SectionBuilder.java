package lockstep.assembler.section;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Trap;
import lockstep.isa.Cost;
import lockstep.object.Anchor;
import lockstep.object.Annotations;
import lockstep.object.RelocatableOp;
import lockstep.object.Section;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** One section, as it grows. */
public final class SectionBuilder {
    /** Sections must fit in the address space, beside the heap and the stacks. */
    static final long MAX_SIZE = 768L << 20;

    public final String name;

    private final int index;
    private final Allowance allowance;
    private final List<Section.Chunk> chunks = new ArrayList<>();
    private final List<Section.Patch> patches = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    private Section.Kind kind;
    private boolean kindIsGuess;
    private int alignment = 1;
    private long size;

    /** Room for an instruction, whose operations come in the second pass; or data that execution could run into. */
    public static final class Slot {
        private final long offset;
        private final long size;
        private final boolean isInstruction;
        private final Span source;
        private Annotations annotations;
        public List<RelocatableOp> ops = List.of(RelocatableOp.of(Trap.DATA.op().withCycles(Cost.USUAL)));

        private Slot(long offset, long size, boolean isInstruction, Span source, Annotations annotations) {
            this.annotations = annotations;
            this.offset = offset;
            this.size = size;
            this.isInstruction = isInstruction;
            this.source = source;
        }

        public void setOrigin(SourceLine origin) {
            annotations = new Annotations(annotations.roles(), annotations.verb(), origin);
        }
    }

    /** Starts a section. One whose kind is not given holds data, unless an instruction turns up in it. */
    SectionBuilder(String name, int index, Optional<Section.Kind> kind, Allowance allowance) {
        this.allowance = allowance;
        this.name = name;
        this.index = index;
        this.kind = kind.orElse(Section.Kind.DATA);
        this.kindIsGuess = kind.isEmpty();
    }

    public Section.Kind kind() {
        return kind;
    }

    public Anchor here(String label) {
        return new Anchor(label, index, size);
    }

    public Slot addInstruction(Span source, Annotations annotations) {
        if (kindIsGuess) {
            kind = Section.Kind.CODE;
            kindIsGuess = false;
        }
        if (kind != Section.Kind.CODE) {
            throw new SourceException(
                    source, "this instruction is in " + name + ", where it cannot run; put .text above it");
        }
        Slot slot = new Slot(size, Section.INSTRUCTION_BYTES, true, source, annotations);
        slots.add(slot);
        skip(Section.INSTRUCTION_BYTES, source);
        return slot;
    }

    public void addBytes(byte[] bytes, Span source) {
        allowance.takeBytes(bytes.length, source);
        append(bytes, source);
    }

    private void append(byte[] bytes, Span source) {
        if (kind == Section.Kind.ZEROED && !Arrays.equals(bytes, new byte[bytes.length])) {
            throw new SourceException(source, name + " holds only zeros; put initial values in .data");
        }
        checkRoom(bytes.length, source);
        noteData(bytes.length, source);
        chunk.writeBytes(bytes);
        size += bytes.length;
    }

    public void addRepeated(byte[] element, int count, Span source) {
        allowance.takeBytes((long) count * element.length, source);
        byte[] bytes = new byte[count * element.length];
        for (int at = 0; at < bytes.length; at += element.length) {
            System.arraycopy(element, 0, bytes, at, element.length);
        }
        append(bytes, source);
    }

    public void addZeros(long count, Span source) {
        checkRoom(count, source);
        noteData(count, source);
        skip(count, source);
    }

    public void addPatch(Section.Patch patch) {
        patches.add(patch);
    }

    /** Pads to a multiple of a power of two, unless that takes more than {@code mostPadding} bytes. */
    public void align(int boundary, long mostPadding, byte fill, Span source) {
        alignment = Math.max(alignment, boundary);
        int padding = (int) (-size & (boundary - 1));
        if (padding > mostPadding) {
            return;
        }
        if (fill == 0 || kind == Section.Kind.CODE) {
            skip(padding, source);
        } else {
            addRepeated(new byte[] {fill}, padding, source);
        }
    }

    public void checkRoom(long count, Span source) {
        if (count > MAX_SIZE - size) {
            throw new SourceException(source, "this makes " + name + " larger than " + (MAX_SIZE >> 20) + " MiB");
        }
    }

    Section build() {
        endChunk();
        List<Section.Code> code = new ArrayList<>();
        int end = slots.size();
        while (end > 0 && !slots.get(end - 1).isInstruction) {
            end--;
        }
        for (Slot slot : slots.subList(0, end)) {
            code.add(new Section.Code(
                    slot.offset, slot.size, slot.isInstruction, slot.source, slot.annotations, slot.ops));
        }
        if (end == 0) {
            return new Section(kind, alignment, size, chunks, patches, code);
        }
        // Whatever follows the last instruction, running past it ends the program.
        Op exit = Op.of(Opcode.EXIT, 0).withCycles(Cost.USUAL);
        code.add(new Section.Code(
                size,
                Section.INSTRUCTION_BYTES,
                false,
                slots.get(end - 1).source,
                Annotations.NONE,
                List.of(RelocatableOp.of(exit))));
        return new Section(kind, alignment, size + Section.INSTRUCTION_BYTES, chunks, patches, code);
    }

    private void noteData(long count, Span source) {
        if (kind == Section.Kind.CODE && count > 0) {
            allowance.takeItem(source);
            slots.add(new Slot(size, count, false, source, Annotations.NONE));
        }
    }

    private void skip(long count, Span source) {
        checkRoom(count, source);
        endChunk();
        size += count;
    }

    private void endChunk() {
        if (chunk.size() > 0) {
            chunks.add(new Section.Chunk(size - chunk.size(), chunk.toByteArray()));
            chunk.reset();
        }
    }
}
