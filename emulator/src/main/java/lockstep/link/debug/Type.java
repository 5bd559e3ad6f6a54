package lockstep.link.debug;

import java.util.List;
import java.util.function.Supplier;

/** A type of C, without its qualifiers and typedefs. */
public sealed interface Type {
    Type VOID = new Opaque("void", 0);

    /** In bytes; 0 if it is not known. */
    long size();

    /** An integer, a character, a truth value or an enumeration. */
    record Integral(long size, boolean isSigned, boolean isCharacter) implements Type {}

    /** A floating-point number. */
    record Floating(long size) implements Type {}

    /** A pointer. Its target is found late, since a struct may point at its own kind. */
    record Pointer(long size, Supplier<Type> lateTarget) implements Type {
        public Type target() {
            return lateTarget.get();
        }
    }

    /** An array, whose length is 0 if it is not known. */
    record Array(Type element, long length, long size) implements Type {
        Array(Type element, long length) {
            this(element, length, element.size() * length);
        }
    }

    /** A struct or a union. */
    record Struct(long size, List<Field> fields) implements Type {}

    /**
     * A member of a struct or a union.
     *
     * @param name empty for an anonymous struct or union
     */
    record Field(String name, long offset, Type type) {}

    /** What a program does not look into: a mutex, a routine, {@code void}, a field of bits. */
    record Opaque(String name, long size) implements Type {}
}
