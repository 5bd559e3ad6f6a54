package lockstep.link.debug;

import org.jspecify.annotations.Nullable;

/**
 * An element or field of an object, at any depth.
 *
 * @param path what C writes after the object's name, such as {@code .items[3]}; empty for the object itself
 * @param offset how far into the part the byte is that was asked for
 */
public record Part(String path, Type type, long offset) {
    /**
     * The smallest part that an access lies in.
     *
     * @param size that of the access, or 0 for whatever has that address
     */
    public static Part of(Type whole, long offset, int size) {
        Part part = new Part("", whole, offset);
        for (Part inner = part.inner(size); inner != null; inner = part.inner(size)) {
            part = inner;
        }
        return part;
    }

    /** The largest part, other than an array, that starts at an offset: what a pointer to there most likely means. */
    public static Part startingAt(Type whole, long offset) {
        Part part = new Part("", whole, offset);
        for (Part inner = part.inner(0);
                inner != null && (part.offset != 0 || part.type instanceof Type.Array);
                inner = part.inner(0)) {
            part = inner;
        }
        return part;
    }

    /** Its name as part of a variable: {@code queue.items[3]}. */
    public String in(String variable) {
        return variable + path + (offset == 0 || type instanceof Type.Opaque ? "" : "+" + offset);
    }

    /** Its name as part of what a pointer points at: {@code node->next}. */
    public String behind(String pointer) {
        if (path.startsWith(".")) {
            return new Part(path.substring(1), type, offset).in(pointer + "->");
        }
        return in(path.isEmpty() ? "*" + pointer : pointer);
    }

    private @Nullable Part inner(int size) {
        if (type instanceof Type.Array array && array.element().size() > 0) {
            return element(array, size);
        }
        return type instanceof Type.Struct struct ? field(struct, size) : null;
    }

    private Part element(Type.Array array, int size) {
        long each = array.element().size();
        long first = Math.floorDiv(offset, each);
        long within = Math.floorMod(offset, each);
        if (within == 0 && size >= 2 * each) {
            String range = "[" + first + ".." + (first + size / each - 1) + "]";
            return new Part(path + range, new Type.Opaque("elements", size), 0);
        }
        return new Part(path + "[" + first + "]", array.element(), within);
    }

    /** Of a union's members, one that the access fits exactly; or else the first that has room for it. */
    private @Nullable Part field(Type.Struct struct, int size) {
        Type.Field best = null;
        for (Type.Field field : struct.fields()) {
            if (fit(field, size) > (best == null ? 0 : fit(best, size))) {
                best = field;
            }
        }
        if (best == null
                || (offset == 0 && size >= struct.size() && size > best.type().size())) {
            return null;
        }
        return new Part(best.name().isEmpty() ? path : path + "." + best.name(), best.type(), offset - best.offset());
    }

    private int fit(Type.Field field, int size) {
        long within = offset - field.offset();
        long room = field.type().size() - within;
        boolean isEndless = field.type() instanceof Type.Array array && array.length() == 0;
        if (within < 0 || (room <= 0 && !isEndless)) {
            return 0;
        }
        return within == 0 && room == size ? 3 : room >= size ? 2 : 1;
    }
}
