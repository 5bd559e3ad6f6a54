package lockstep.link.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The types of a compilation unit. */
final class Types {
    private static final int MOST_DEPTH = 60;
    private static final int MOST_DIMENSIONS = 16;

    private final Map<Long, Type> byOffset = new HashMap<>();
    private final CompilationUnit unit;

    /** Reads them all, so that from then on nothing changes and any thread may follow a pointer. */
    Types(CompilationUnit unit) {
        this.unit = unit;
        for (Entry entry : unit.entries().values()) {
            of(entry);
        }
    }

    /** The type that an entry says it has. */
    Type of(Entry entry) {
        return of(entry, 0);
    }

    private Type of(Entry user, int depth) {
        long offset = referenceOf(user);
        Type type = byOffset.get(offset);
        if (type == null) {
            if (depth == MOST_DEPTH) {
                throw new MalformedException();
            }
            Entry entry = unit.entries().get(offset);
            type = entry == null ? Type.VOID : read(entry, depth + 1);
            byOffset.put(offset, type);
        }
        return type;
    }

    private long referenceOf(Entry user) {
        return unit.holderOf(user, Dwarf.AT_TYPE).number(Dwarf.AT_TYPE, -1);
    }

    private Type read(Entry entry, int depth) {
        long size = entry.number(Dwarf.AT_BYTE_SIZE, 0);
        return switch (entry.tag()) {
            case Dwarf.TAG_BASE_TYPE -> base(entry.number(Dwarf.AT_ENCODING, 0), size);
            case Dwarf.TAG_ENUMERATION_TYPE ->
                of(entry, depth) instanceof Type.Integral stored ? stored : base(Dwarf.ATE_SIGNED, size);
            case Dwarf.TAG_POINTER_TYPE -> {
                long target = referenceOf(entry);
                Map<Long, Type> all = byOffset;
                yield new Type.Pointer(unit.addressBytes(), () -> all.getOrDefault(target, Type.VOID));
            }
            case Dwarf.TAG_ARRAY_TYPE -> array(entry, depth);
            case Dwarf.TAG_STRUCTURE_TYPE, Dwarf.TAG_UNION_TYPE -> struct(entry, size, depth);
            case Dwarf.TAG_TYPEDEF -> {
                Type type = of(entry, depth);
                yield type instanceof Type.Opaque ? new Type.Opaque(unit.nameOf(entry), type.size()) : type;
            }
            case Dwarf.TAG_CONST_TYPE, Dwarf.TAG_VOLATILE_TYPE, Dwarf.TAG_RESTRICT_TYPE, Dwarf.TAG_ATOMIC_TYPE ->
                of(entry, depth);
            default -> new Type.Opaque(unit.nameOf(entry), size);
        };
    }

    private static Type base(long encoding, long size) {
        if (encoding == Dwarf.ATE_FLOAT) {
            return new Type.Floating(size);
        }
        return new Type.Integral(
                size,
                encoding == Dwarf.ATE_SIGNED || encoding == Dwarf.ATE_SIGNED_CHAR,
                encoding == Dwarf.ATE_SIGNED_CHAR || encoding == Dwarf.ATE_UNSIGNED_CHAR);
    }

    private Type array(Entry entry, int depth) {
        if (entry.children().size() > MOST_DIMENSIONS) {
            throw new MalformedException();
        }
        Type type = of(entry, depth);
        for (int i = entry.children().size() - 1; i >= 0; i--) {
            Entry dimension = entry.children().get(i);
            long length = constant(dimension, Dwarf.AT_COUNT, constant(dimension, Dwarf.AT_UPPER_BOUND, -1) + 1);
            type = new Type.Array(type, Math.max(0, length));
        }
        return type;
    }

    /** The bound of an array of variable length refers to a variable instead. */
    private static long constant(Entry entry, int name, long otherwise) {
        Entry.Attribute bound = entry.get(name);
        return bound == null || bound.form() == Dwarf.FORM_REF4 ? otherwise : entry.number(name, otherwise);
    }

    /** C keeps names that start with two underscores for its library: a struct that has no others is not to be read. */
    private Type struct(Entry entry, long size, int depth) {
        List<Type.Field> fields = new ArrayList<>();
        boolean isReserved = true;
        for (Entry member : entry.children()) {
            if (member.tag() == Dwarf.TAG_MEMBER) {
                Type.Field field = field(member, depth);
                fields.add(field);
                isReserved &= field.name().startsWith("__");
            }
        }
        return isReserved ? new Type.Opaque(unit.nameOf(entry), size) : new Type.Struct(size, List.copyOf(fields));
    }

    private Type.Field field(Entry member, int depth) {
        long offset = member.number(Dwarf.AT_DATA_MEMBER_LOCATION, 0);
        Type type = of(member, depth);
        long bits = member.number(Dwarf.AT_BIT_SIZE, 0);
        if (bits == 0) {
            return new Type.Field(unit.nameOf(member), offset, type);
        }
        // The older attribute counts from the most significant bit.
        long fromTop = member.number(Dwarf.AT_BIT_OFFSET, 0);
        long first = member.number(Dwarf.AT_DATA_BIT_OFFSET, (offset + type.size()) * Byte.SIZE - fromTop - bits);
        long bytes = (first % Byte.SIZE + bits + Byte.SIZE - 1) / Byte.SIZE;
        return new Type.Field(unit.nameOf(member), first / Byte.SIZE, new Type.Opaque("bits", bytes));
    }
}
