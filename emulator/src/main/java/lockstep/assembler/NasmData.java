package lockstep.assembler;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import lockstep.assembler.section.SectionBuilder;
import lockstep.assembler.symbol.Scope;
import lockstep.object.Section;
import lockstep.object.Value;
import lockstep.source.ByteStrings;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Expression;
import lockstep.syntax.IntelTailParser;
import lockstep.syntax.Statement;
import lockstep.syntax.Tail;
import org.jspecify.annotations.Nullable;

/** NASM's ways to lay down data, to make room for it, and to name the fields of a structure. */
final class NasmData {
    static final List<String> WORDS = List.of(
            "db",
            "dw",
            "dd",
            "dq",
            "resb",
            "resw",
            "resd",
            "resq",
            "times",
            "align",
            "alignb",
            "struc",
            "endstruc",
            "istruc",
            "at",
            "iend");

    private static final String SIZES = "bwdq";
    private static final Pattern FLOAT = Pattern.compile("[-+]?\\d[\\d_]*(\\.[\\d_]*([eE][-+]?\\d+)?|[eE][-+]?\\d+)");
    private static final int DEEPEST_DUP = 20;

    /** NASM pads with {@code nop}, even between variables. */
    private static final byte NOP = (byte) 0x90;

    private final Assembly assembly;
    private final IntelTailParser parser;
    private final Function<Tail, Expression> expressions;
    private final Consumer<Statement.Command> commands;

    /** The name after {@code struc}, until {@code endstruc}. */
    private @Nullable Span structure;

    private long firstOffset;
    private long fieldOffset;

    /** The name after the latest {@code istruc}. */
    private @Nullable Span instance;

    private long instanceStart;

    NasmData(
            Assembly assembly,
            IntelTailParser parser,
            Function<Tail, Expression> expressions,
            Consumer<Statement.Command> commands) {
        this.assembly = assembly;
        this.parser = parser;
        this.expressions = expressions;
        this.commands = commands;
    }

    static boolean isData(String keyword) {
        return keyword.matches("(d|res)[bwdq]|istruc");
    }

    boolean isInStructure() {
        return structure != null;
    }

    /** In a structure, a label is the offset of a field. */
    void label(String symbol, Span source) {
        if (structure == null) {
            assembly.label(symbol, source, section());
        } else {
            assembly.assign(symbol, source, new Expression.Literal(source, fieldOffset));
        }
    }

    long count(Tail tail) {
        long count = assembly.number(expressions.apply(tail));
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw new SourceException(
                    tail.span(), "this must be from 0 to " + Integer.MAX_VALUE + ", but it is " + count);
        }
        return count;
    }

    /** Carries out one of the {@link #WORDS}. Data may be repeated. */
    void take(Statement.Command command, long times) {
        String keyword = command.keyword();
        int size = 1 << Math.max(0, SIZES.indexOf(keyword.charAt(keyword.length() - 1)));
        switch (keyword) {
            case "db", "dw", "dd", "dq" -> {
                if (structure != null || command.tail().isEmpty()) {
                    throw new SourceException(
                            command.span(),
                            structure == null
                                    ? "expected a value after '" + keyword + "'"
                                    : "a field of a structure has no value; use 'res" + keyword.charAt(1) + " 1'");
                }
                repeat(command.tail().items(), times, size, assembly.scope(), 0);
            }
            case "resb", "resw", "resd", "resq" ->
                reserve(Math.min(count(command.tail()) * times, Integer.MAX_VALUE) * size, size, command.span());
            case "align", "alignb" -> align(command);
            case "struc" -> {
                structure = command.tail().asCommand().word();
                List<Tail> items = command.tail().items();
                firstOffset = items.size() > 1 ? assembly.number(expressions.apply(items.get(1))) : 0;
                fieldOffset = firstOffset;
                label(structure.text(), structure);
            }
            case "endstruc" -> {
                Span name = opened(structure, command);
                assembly.assign(name.text() + "_size", name, new Expression.Literal(name, fieldOffset - firstOffset));
                structure = null;
            }
            case "istruc" -> {
                instance = command.tail().asCommand().word();
                instanceStart = section().here("").offset();
            }
            case "at" -> field(command);
            default -> {
                Span name = opened(instance, command);
                padTo(assembly.number(new Expression.Name(name, name.text() + "_size", "")), command.span());
                instance = null;
            }
        }
    }

    void finish() {
        if (structure != null) {
            assembly.diagnostics().error(structure, "this structure has no 'endstruc'");
        }
    }

    private static Span opened(@Nullable Span name, Statement.Command command) {
        if (name == null) {
            throw new SourceException(command.word(), "no structure is open for this '" + command.keyword() + "'");
        }
        return name;
    }

    private void field(Statement.Command at) {
        Span name = opened(instance, at);
        Statement.Command field = at.tail().asCommand();
        String symbol = (field.word().text().startsWith(".") ? name.text() : "")
                + field.word().text();
        long first = assembly.number(new Expression.Name(name, name.text(), ""));
        padTo(assembly.number(new Expression.Name(field.word(), symbol, "")) - first, at.span());
        at.tail()
                .splitBefore(word -> word.matches("times|(d|res)[bwdq]"))
                .map(Tail.Split::command)
                .ifPresent(commands);
    }

    private void padTo(long offset, Span source) {
        long gap = instanceStart + offset - section().here("").offset();
        if (gap < 0) {
            throw new SourceException(source, "the data above runs past this place in the structure");
        }
        section().addZeros(gap, source);
    }

    private void reserve(long bytes, int unit, Span source) {
        if (structure == null) {
            section().addZeros(bytes, source);
            assembly.extents().extend(bytes, unit);
        } else {
            fieldOffset += bytes;
        }
    }

    private void align(Statement.Command command) {
        List<Tail> items = command.tail().items();
        int boundary =
                SectionDirectives.boundary(count(items.isEmpty() ? command.tail() : items.get(0)), command.span());
        if (structure != null) {
            fieldOffset = (fieldOffset + boundary - 1) & -boundary;
            return;
        }
        boolean padsWithNop = command.keyword().equals("align")
                && items.size() == 1
                && section().kind() != Section.Kind.ZEROED;
        byte fill = command.tail()
                .splitBefore("db"::equals)
                .map(parts ->
                        (byte) assembly.number(expressions.apply(parts.command().tail())))
                .orElse(padsWithNop ? NOP : 0);
        section().align(boundary, boundary, fill, command.span());
    }

    private void repeat(List<Tail> items, long times, int size, Scope scope, int depth) {
        if (items.isEmpty() || times == 0) {
            return;
        }
        Span first = items.get(0).span();
        Optional<byte[]> only = items.size() == 1 && times > 1 ? constant(items.get(0), size, scope) : Optional.empty();
        if (only.isPresent()) {
            long bytes = times * only.get().length;
            section().checkRoom(bytes, first);
            if (Arrays.equals(only.get(), new byte[only.get().length])) {
                section().addZeros(bytes, first);
            } else {
                section().addRepeated(only.get(), (int) times, first);
            }
            assembly.extents().extend(bytes, size);
            return;
        }
        for (long i = 0; i < times; i++) {
            for (Tail item : items) {
                // Each round reads the text again.
                assembly.allowance()
                        .takeCharacters(
                                i > 0 || depth > 0
                                        ? DEEPEST_DUP + item.span().text().length()
                                        : 0,
                                first);
                element(item, size, scope, depth);
            }
        }
    }

    private void element(Tail item, int size, Scope scope, int depth) {
        Optional<Tail.Split> dup = item.splitBefore("dup"::equals).filter(any -> depth < DEEPEST_DUP);
        Optional<byte[]> bytes = dup.isPresent() ? Optional.empty() : literal(item, size);
        if (dup.isPresent()) {
            repeat(
                    dup.get().command().tail().withoutBrackets().items(),
                    count(dup.get().before()),
                    size,
                    scope,
                    depth + 1);
        } else if (bytes.isPresent()) {
            section().addBytes(bytes.get(), item.span());
            assembly.extents().extend(bytes.get().length, size);
        } else if (!item.isEmpty()) {
            DataDirectives.integer(assembly, expressions.apply(item), scope, size, item.span());
        }
    }

    /** The bytes of an item that is known by now. */
    private Optional<byte[]> constant(Tail item, int size, Scope scope) {
        if (item.splitBefore("dup"::equals).isPresent()) {
            return Optional.empty();
        }
        return literal(item, size)
                .or(() -> assembly.evaluator()
                        .ifKnown(expressions.apply(item), scope)
                        .filter(Value::isNumber)
                        .map(value -> Section.Patch.encode(value.number(), size, item.span())));
    }

    /**
     * Those of an item that is no expression: a string, which is padded to whole elements, a fraction, or {@code ?}.
     */
    private Optional<byte[]> literal(Tail item, int size) {
        String text = item.span().text();
        if (text.equals("?")) {
            return Optional.of(new byte[size]);
        }
        if (size >= Float.BYTES && FLOAT.matcher(text).matches()) {
            String digits = text.replace("_", "");
            long bits = size == Float.BYTES
                    ? Float.floatToIntBits(Float.parseFloat(digits))
                    : Double.doubleToLongBits(Double.parseDouble(digits));
            return Optional.of(Section.Patch.encode(bits, size, item.span()));
        }
        return parser.string(item)
                .map(string -> Arrays.copyOf(ByteStrings.toArray(string), (string.length() + size - 1) & -size));
    }

    private SectionBuilder section() {
        return assembly.sections().current();
    }
}
