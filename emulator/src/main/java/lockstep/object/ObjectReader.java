package lockstep.object;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import lockstep.bytecode.Condition;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.FloatOperation;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.LaneOperation;
import lockstep.bytecode.MathFunction;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Operation;
import lockstep.bytecode.Width;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link ObjectWriter} wrote. */
@SuppressWarnings("EnumOrdinal")
public final class ObjectReader {
    private final DataInputStream in;
    private final Opcode[] opcodes = Opcode.values();
    private final Value.Part[] parts = Value.Part.values();
    private final Role[] allRoles = Role.values();
    private final Width[] widths = Width.values();
    private final Condition[] conditions = Condition.values();

    private ObjectReader(DataInputStream in) {
        this.in = in;
    }

    public static ObjectFile read(byte[] bytes) throws IOException {
        return new ObjectReader(new DataInputStream(new ByteArrayInputStream(bytes))).object();
    }

    private ObjectFile object() throws IOException {
        String name = in.readUTF();
        Dialect dialect = new Dialect(Spelling.values()[in.readByte()], in.readBoolean());
        List<Section> sections = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            sections.add(section());
        }
        List<Symbol> symbols = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            symbols.add(new Symbol(
                    in.readUTF(),
                    value(),
                    Symbol.Binding.values()[in.readByte()],
                    in.readLong(),
                    in.readByte(),
                    span()));
        }
        List<ObjectFile.Import> imports = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            imports.add(new ObjectFile.Import(in.readUTF(), in.readBoolean(), span()));
        }
        return new ObjectFile(name, dialect, sections, symbols, imports, DebugData.NONE);
    }

    private Section section() throws IOException {
        Section.Kind kind = Section.Kind.values()[in.readByte()];
        int alignment = in.readInt();
        long size = in.readLong();
        List<Section.Chunk> chunks = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            chunks.add(new Section.Chunk(in.readLong(), in.readNBytes(in.readInt())));
        }
        List<Section.Patch> patches = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            patches.add(new Section.Patch(in.readLong(), in.readByte(), value(), span()));
        }
        List<Section.Code> code = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            code.add(new Section.Code(in.readLong(), in.readLong(), in.readBoolean(), span(), annotations(), ops()));
        }
        return new Section(kind, alignment, size, chunks, patches, code);
    }

    private Annotations annotations() throws IOException {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (int left = in.readByte(); left > 0; left--) {
            roles.add(allRoles[in.readByte()]);
        }
        return new Annotations(roles, in.readBoolean() ? Verb.values()[in.readByte()] : null, null);
    }

    private List<RelocatableOp> ops() throws IOException {
        List<RelocatableOp> ops = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            ops.add(new RelocatableOp(op(), value()));
        }
        return ops;
    }

    private Op op() throws IOException {
        return new Op(
                opcodes[in.readByte()],
                widths[in.readByte()],
                in.readByte(),
                in.readByte(),
                in.readByte(),
                in.readByte(),
                in.readLong(),
                in.readByte(),
                in.readBoolean(),
                conditions[in.readByte()],
                operationsOf(in.readByte())[in.readByte()],
                in.readByte());
    }

    /** A family is loaded only for a file that uses it. */
    static Operation[] operationsOf(int family) {
        return switch (family) {
            case 0 -> IntegerOperation.values();
            case 1 -> LaneOperation.values();
            case 2 -> FloatOperation.values();
            case 3 -> FloatControl.values();
            case 4 -> MathFunction.values();
            default -> throw new IllegalArgumentException("no family of operations has the number " + family);
        };
    }

    private Value value() throws IOException {
        return new Value(in.readLong(), anchor(), anchor(), parts[in.readByte()]);
    }

    private @Nullable Anchor anchor() throws IOException {
        return in.readBoolean() ? new Anchor(in.readUTF(), in.readInt(), in.readLong()) : null;
    }

    private Span span() throws IOException {
        SourceLine line = new SourceLine(in.readUTF(), in.readInt(), in.readUTF(), null);
        return new Span(line, in.readShort(), in.readShort());
    }
}
