package lockstep.object;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.TreeSet;
import lockstep.bytecode.Op;
import lockstep.bytecode.Operation;
import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/** Turns an object file into bytes for {@link ObjectReader}. Only the build that wrote them reads them. */
@SuppressWarnings("EnumOrdinal")
public final class ObjectWriter {
    private final DataOutputStream out;

    private ObjectWriter(DataOutputStream out) {
        this.out = out;
    }

    public static byte[] write(ObjectFile object) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectWriter(new DataOutputStream(bytes)).object(object);
        return bytes.toByteArray();
    }

    private void object(ObjectFile object) throws IOException {
        out.writeUTF(object.name());
        out.writeByte(object.dialect().spelling().ordinal());
        out.writeBoolean(object.dialect().isRars());
        out.writeInt(object.sections().size());
        for (Section section : object.sections()) {
            section(section);
        }
        out.writeInt(object.symbols().size());
        for (Symbol symbol : object.symbols()) {
            out.writeUTF(symbol.name());
            value(symbol.value());
            out.writeByte(symbol.binding().ordinal());
            out.writeLong(symbol.size());
            out.writeByte(symbol.unit());
            span(symbol.source());
        }
        out.writeInt(object.imports().size());
        for (ObjectFile.Import use : object.imports()) {
            out.writeUTF(use.name());
            out.writeBoolean(use.isWeak());
            span(use.source());
        }
    }

    private void section(Section section) throws IOException {
        out.writeByte(section.kind().ordinal());
        out.writeInt(section.alignment());
        out.writeLong(section.size());
        out.writeInt(section.chunks().size());
        for (Section.Chunk chunk : section.chunks()) {
            out.writeLong(chunk.offset());
            out.writeInt(chunk.bytes().length);
            out.write(chunk.bytes());
        }
        out.writeInt(section.patches().size());
        for (Section.Patch patch : section.patches()) {
            out.writeLong(patch.offset());
            out.writeByte(patch.bytes());
            value(patch.value());
            span(patch.source());
        }
        out.writeInt(section.code().size());
        for (Section.Code code : section.code()) {
            out.writeLong(code.offset());
            out.writeLong(code.size());
            out.writeBoolean(code.isInstruction());
            span(code.source());
            annotations(code.annotations());
            out.writeInt(code.ops().size());
            for (RelocatableOp op : code.ops()) {
                op(op.op());
                value(op.constant());
            }
        }
    }

    /** The library is written by hand, so no instruction has an origin. */
    private void annotations(Annotations annotations) throws IOException {
        out.writeByte(annotations.roles().size());
        for (Role role : new TreeSet<>(annotations.roles())) {
            out.writeByte(role.ordinal());
        }
        Verb verb = annotations.verb();
        out.writeBoolean(verb != null);
        if (verb != null) {
            out.writeByte(verb.ordinal());
        }
    }

    private void op(Op op) throws IOException {
        out.writeByte(op.opcode().ordinal());
        out.writeByte(op.width().ordinal());
        out.writeByte(op.target());
        out.writeByte(op.left());
        out.writeByte(op.right());
        out.writeByte(op.scale());
        out.writeLong(op.constant());
        out.writeByte(op.third());
        out.writeBoolean(op.setsFlags());
        out.writeByte(op.condition().ordinal());
        out.writeByte(familyOf(op.operation()));
        out.writeByte(((Enum<?>) op.operation()).ordinal());
        out.writeByte(op.cycles());
    }

    private static int familyOf(Operation operation) {
        int family = 0;
        while (!List.of(ObjectReader.operationsOf(family)).contains(operation)) {
            family++;
        }
        return family;
    }

    private void value(Value value) throws IOException {
        out.writeLong(value.number());
        anchor(value.plus());
        anchor(value.minus());
        out.writeByte(value.part().ordinal());
    }

    private void anchor(@Nullable Anchor anchor) throws IOException {
        out.writeBoolean(anchor != null);
        if (anchor != null) {
            out.writeUTF(anchor.name());
            out.writeInt(anchor.section());
            out.writeLong(anchor.offset());
        }
    }

    private void span(Span span) throws IOException {
        out.writeUTF(span.line().file());
        out.writeInt(span.line().number());
        out.writeUTF(span.line().text());
        out.writeShort(span.start());
        out.writeShort(span.end());
    }
}
