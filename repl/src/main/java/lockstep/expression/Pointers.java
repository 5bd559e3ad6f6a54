package lockstep.expression;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.link.debug.Type;
import lockstep.request.Refusal;

/** C's operators on pointers, arrays and structs. */
final class Pointers {
    private static final int MOST_ELEMENTS = 1 << 20;

    private Pointers() {}

    /** What {@code *} gives. An address without a type has 8 bytes. */
    static Expression follow(Expression pointer) {
        if (pointer.target().isEmpty()) {
            return new Expression.InMemory(pointer, Long.BYTES, Long.BYTES, 1);
        }
        if (pointer.target().get().equals(Type.VOID)) {
            throw new Refusal("that points at void; say what is there, as in '*(int *) p', or look with :x");
        }
        return new Expression.Typed(pointer, pointer.target().get());
    }

    /** A sum or a difference that counts in elements, if either side is a pointer. */
    static Optional<Expression> arithmetic(Expression left, String operator, Expression right) {
        if (operator.equals("+") && left.target().isEmpty() && right.target().isPresent()) {
            return arithmetic(right, operator, left);
        }
        if (left.target().isEmpty() || !(operator.equals("+") || operator.equals("-"))) {
            return Optional.empty();
        }
        long stride = Math.max(1, left.target().get().size());
        if (right.target().isPresent() && operator.equals("-")) {
            return Optional.of(new Expression.Computed(frame -> (left.value(frame) - right.value(frame)) / stride));
        }
        long step = operator.equals("+") ? stride : -stride;
        return Optional.of(new Expression.Pointer(
                new Expression.Computed(frame -> left.value(frame) + right.value(frame) * step),
                left.target().get()));
    }

    /** As in gdb, a dot and an arrow are both good for a struct and for a pointer to one. */
    static Expression member(Expression whole, String name) {
        if (name.isEmpty() || !Character.isJavaIdentifierStart(name.charAt(0))) {
            throw new Refusal("expected the name of a member after '.' or '->'");
        }
        Expression struct = whole.target().isPresent() ? follow(whole) : whole;
        if (!(struct instanceof Expression.Typed typed && typed.type() instanceof Type.Struct type)) {
            throw new Refusal("only a struct or a union of the program's own has a member such as '" + name + "'");
        }
        List<Type.Field> fields = fieldsOf(type, 0).toList();
        Type.Field field = fields.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal("there is no member '" + name + "'; there are "
                        + fields.stream().map(Type.Field::name).collect(Collectors.joining(", "))));
        return new Expression.Typed(
                new Expression.Computed(frame -> typed.address().value(frame) + field.offset()), field.type());
    }

    /** gdb's {@code first@length}. */
    static Expression array(Expression first, long length) {
        if (length < 1 || length > MOST_ELEMENTS) {
            throw new Refusal("expected a length from 1 to " + MOST_ELEMENTS + " after '@'");
        }
        if (first instanceof Expression.Typed typed) {
            return new Expression.Typed(
                    typed.address(),
                    new Type.Array(typed.type(), length, length * typed.type().size()));
        }
        if (first instanceof Expression.InMemory memory) {
            return new Expression.InMemory(memory.address(), memory.unit(), memory.stride(), (int) length);
        }
        throw new Refusal("only something in memory can come before '@', as in '*p@4'");
    }

    /** With those of its anonymous members. */
    private static Stream<Type.Field> fieldsOf(Type.Struct struct, long offset) {
        return struct.fields().stream()
                .flatMap(field -> field.name().isEmpty() && field.type() instanceof Type.Struct inner
                        ? fieldsOf(inner, offset + field.offset())
                        : Stream.of(new Type.Field(field.name(), offset + field.offset(), field.type())));
    }
}
