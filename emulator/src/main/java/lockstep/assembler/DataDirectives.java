package lockstep.assembler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.assembler.section.SectionBuilder;
import lockstep.assembler.symbol.Scope;
import lockstep.ieee754.Numerals;
import lockstep.ieee754.Precision;
import lockstep.object.Section;
import lockstep.object.Spelling;
import lockstep.object.Value;
import lockstep.source.ByteStrings;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Argument;
import lockstep.syntax.Expression;
import lockstep.syntax.Tail;

/** The directives that lay down data. */
final class DataDirectives {
    private static final int MOST_REPEATS = 1 << 24;

    private DataDirectives() {}

    static void addTo(Directives directives, Spelling spelling) {
        add(directives, ".byte", call -> integers(call, Byte.BYTES));
        add(directives, ".short .value .hword .half .2byte", call -> integers(call, Short.BYTES));
        add(directives, ".word", call -> integers(call, spelling.isRiscV() ? Integer.BYTES : Short.BYTES));
        add(directives, ".long .int .4byte", call -> integers(call, Integer.BYTES));
        add(directives, ".quad .dword .8byte", call -> integers(call, Long.BYTES));
        add(directives, ".float .single", call -> floats(call, Float.BYTES));
        add(directives, ".double", call -> floats(call, Double.BYTES));
        add(directives, ".ascii", call -> text(call, ""));
        add(directives, ".asciz .asciiz .string", call -> text(call, "\0"));
        add(directives, ".zero .space .skip", DataDirectives::space);
        add(directives, ".fill", DataDirectives::fill);
    }

    private static void add(Directives directives, String names, Consumer<DirectiveUse> handler) {
        directives.addForData(names, call -> {
            if (call.section().kind() != Section.Kind.UNLOADED) {
                handler.accept(call);
            }
        });
    }

    private static void integers(DirectiveUse call, int size) {
        Assembly assembly = call.assembly();
        if (assembly.dialect().isRars()) {
            assembly.alignWithLabels(size, call.span());
        }
        for (Argument argument : elements(call, size)) {
            integer(assembly, call.expression(argument), assembly.scope(), size, call.span());
        }
    }

    /** Lays down one number, now or when its value is known. */
    static void integer(Assembly assembly, Expression expression, Scope scope, int size, Span source) {
        SectionBuilder section = assembly.sections().current();
        Optional<Value> known = assembly.evaluator().ifKnown(expression, scope).filter(Value::isNumber);
        if (known.isPresent()) {
            section.addBytes(Section.Patch.encode(known.get().number(), size, expression.span()), source);
        } else {
            long offset = section.here("").offset();
            assembly.allowance().takeItem(source);
            section.addBytes(new byte[size], source);
            assembly.later(() -> section.addPatch(new Section.Patch(
                    offset, size, assembly.evaluator().evaluate(expression, scope), expression.span())));
        }
        assembly.extents().extend(size, size);
    }

    /** The arguments, with RARS's {@code value : count} written out. */
    private static List<Argument> elements(DirectiveUse call, int size) {
        if (!call.command().tail().hasColon()) {
            return call.arguments();
        }
        List<Argument> elements = new ArrayList<>();
        for (Tail part : call.command().tail().splitAtColons()) {
            List<Argument> arguments = call.assembly().parser().arguments(part.withImpliedCommas(before -> true));
            if (arguments.isEmpty()) {
                throw new SourceException(call.span(), "expected a value before ':', and a count after it");
            }
            if (!elements.isEmpty()) {
                long count = call.count(arguments.get(0));
                if (count > MOST_REPEATS / size) {
                    throw new SourceException(
                            arguments.get(0).span(), "this is too many; use .space for a large array");
                }
                elements.addAll(Collections.nCopies((int) count, elements.remove(elements.size() - 1)));
                arguments = arguments.subList(1, arguments.size());
            }
            elements.addAll(arguments);
        }
        return elements;
    }

    /** RARS parts them by spaces too, and repeats one with {@code value : count}. */
    private static void floats(DirectiveUse call, int size) {
        if (call.assembly().dialect().isRars()) {
            call.assembly().alignWithLabels(size, call.span());
        }
        long bits = 0;
        List<Tail> parts = call.command().tail().splitAtColons();
        for (int part = 0; part < parts.size(); part++) {
            List<Tail> words = parts.get(part).splitAtGaps();
            if (words.isEmpty() && parts.size() > 1) {
                throw new SourceException(call.span(), "expected a value before ':', and a count after it");
            }
            for (int i = 0; i < words.size(); i++) {
                Span word = words.get(i).span();
                long count = 1;
                if (part > 0 && i == 0) {
                    count = Math.max(
                            0,
                            call.count(call.assembly()
                                            .parser()
                                            .arguments(words.get(i))
                                            .get(0))
                                    - 1);
                } else {
                    bits = Numerals.parseLeniently(word.text(), Precision.ofBytes(size))
                            .orElseThrow(() -> new SourceException(word, "expected a number such as 1.5 here"));
                }
                repeat(call, count, size, bits);
                call.assembly().extents().extend(count * size, size);
            }
        }
    }

    private static void text(DirectiveUse call, String terminator) {
        for (Argument argument : call.arguments()) {
            byte[] bytes = ByteStrings.toArray(call.quoted(argument).bytes() + terminator);
            call.section().addBytes(bytes, call.span());
            call.assembly().extents().extend(bytes.length, Byte.BYTES);
        }
    }

    private static void space(DirectiveUse call) {
        List<Argument> arguments = call.arguments(1, 2);
        long count = call.count(arguments.get(0));
        repeat(call, count, Byte.BYTES, call.number(arguments, 1, 0));
        call.assembly().extents().extend(count, 0);
    }

    private static void fill(DirectiveUse call) {
        List<Argument> arguments = call.arguments(1, 3);
        long count = call.count(arguments.get(0));
        long size = call.number(arguments, 1, 1);
        if (size < 1 || size > Long.BYTES || Long.bitCount(size) != 1) {
            throw new SourceException(arguments.get(1).span(), "the size must be 1, 2, 4 or 8, not " + size);
        }
        repeat(call, count, (int) size, call.number(arguments, 2, 0));
        call.assembly().extents().extend(count * size, (int) size);
    }

    private static void repeat(DirectiveUse call, long count, int size, long value) {
        SectionBuilder section = call.section();
        section.checkRoom(Math.min(count, Integer.MAX_VALUE) * size, call.span());
        if (value == 0) {
            section.addZeros(count * size, call.span());
            return;
        }
        byte[] element = Section.Patch.encode(value, size, call.span());
        section.addRepeated(element, (int) count, call.span());
    }
}
