package lockstep.assembler;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import lockstep.assembler.section.SectionBuilder;
import lockstep.assembler.symbol.Scope;
import lockstep.assembler.symbol.SymbolTable;
import lockstep.object.Role;
import lockstep.object.Symbol;
import lockstep.object.Value;
import lockstep.object.Verb;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.Argument;
import lockstep.syntax.Expression;

/** The directives that define symbols and describe them. */
final class SymbolDirectives {
    private static final int LARGEST_NATURAL_ALIGNMENT = 16;

    private SymbolDirectives() {}

    static void addTo(Directives directives) {
        directives.add(".globl .global", call -> forEach(call, entry -> bind(entry, Symbol.Binding.GLOBAL)));
        directives.add(".weak", call -> forEach(call, entry -> entry.binding = Symbol.Binding.WEAK));
        directives.add(".local", call -> forEach(call, entry -> entry.declaredLocal = true));
        directives.add(".equ .set .equiv .eqv", SymbolDirectives::assign);
        directives.addForData(".comm", call -> reserve(call, true));
        directives.add(".extern", call -> {
            if (call.assembly().dialect().isRars() && call.arguments().size() == 2) {
                reserve(call, true);
            }
        });
        directives.addForData(".lcomm", call -> reserve(call, false));
        directives.add(".size", SymbolDirectives::size);
        directives.add(".role", SymbolDirectives::declareRoles);
        directives.add(
                ".verb",
                call -> call.assembly()
                        .declareVerb(
                                pick(call.name(call.arguments(1, 1).get(0)), "verbs", Verb.values(), Verb::label)));
    }

    private static void declareRoles(DirectiveUse call) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        for (Argument argument : call.arguments()) {
            roles.add(pick(call.name(argument), "roles", Role.values(), Role::label));
        }
        call.assembly().declareRoles(roles);
    }

    private static <T> T pick(Span name, String what, T[] choices, Function<T, String> label) {
        List<String> labels = Stream.of(choices).map(label).toList();
        if (!labels.contains(name.text())) {
            throw new SourceException(name, "the " + what + " are " + String.join(", ", labels));
        }
        return choices[labels.indexOf(name.text())];
    }

    private static void bind(SymbolTable.Entry entry, Symbol.Binding binding) {
        if (entry.binding == Symbol.Binding.LOCAL) {
            entry.binding = binding;
        }
    }

    private static void forEach(DirectiveUse call, Consumer<SymbolTable.Entry> change) {
        if (call.command().tail().isEmpty()) {
            throw new SourceException(
                    call.span(), "expected a name after " + call.command().keyword());
        }
        for (Argument argument : call.arguments()) {
            change.accept(call.assembly().symbols().entry(call.name(argument).text()));
        }
    }

    private static void assign(DirectiveUse call) {
        List<Argument> arguments = call.arguments(2, 2);
        Span name = call.name(arguments.get(0));
        if (call.command().keyword().equals(".equiv")
                && call.assembly().symbols().isDefined(name.text())) {
            throw new SourceException(name, "'" + name.text() + "' is already defined");
        }
        call.assembly().assign(name, call.expression(arguments.get(1)));
    }

    private static void reserve(DirectiveUse call, boolean shared) {
        List<Argument> arguments = call.arguments(2, 3);
        Span name = call.name(arguments.get(0));
        long size = call.count(arguments.get(1));
        long natural = Math.min(Long.highestOneBit(size), LARGEST_NATURAL_ALIGNMENT);
        int boundary = SectionDirectives.boundary(call.number(arguments, 2, natural), call.span());
        reserve(call.assembly(), name, size, boundary, shared);
    }

    /** Makes a variable of zeros, which other files may make too if it is shared. */
    static void reserve(Assembly assembly, Span name, long size, int boundary, boolean shared) {
        SectionBuilder section = assembly.sections().named(".bss.common", null);
        section.align(boundary, boundary, (byte) 0, name);
        assembly.extents().close();
        assembly.label(name.text(), name, section);
        section.addZeros(size, name);
        assembly.extents().extend(size, 0);
        assembly.extents().close();
        SymbolTable.Entry entry = assembly.symbols().entry(name.text());
        if (shared && !entry.declaredLocal) {
            entry.binding = Symbol.Binding.COMMON;
        }
    }

    private static void size(DirectiveUse call) {
        List<Argument> arguments = call.arguments(2, 2);
        Assembly assembly = call.assembly();
        SymbolTable.Entry entry =
                assembly.symbols().entry(call.name(arguments.get(0)).text());
        Expression size = call.expression(arguments.get(1));
        Scope scope = assembly.scope();
        assembly.later(() -> {
            Value value = assembly.evaluator().evaluate(size, scope);
            if (value.isNumber()) {
                entry.size = Math.max(0, value.number());
            }
        });
    }
}
