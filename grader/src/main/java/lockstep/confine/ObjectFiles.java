package lockstep.confine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import lockstep.object.Anchor;
import lockstep.object.ObjectFile;
import lockstep.object.RelocatableOp;
import lockstep.object.Section;
import lockstep.object.Symbol;
import lockstep.object.Value;
import org.jspecify.annotations.Nullable;

/** Changes to assembled files. */
final class ObjectFiles {
    private ObjectFiles() {}

    /** The same, using other names for some that it imports. */
    static ObjectFile redirected(ObjectFile object, Map<String, String> names) {
        UnaryOperator<Value> redirect = value -> new Value(
                value.number(), redirected(value.plus(), names), redirected(value.minus(), names), value.part());
        List<Section> sections = object.sections().stream()
                .map(section -> new Section(
                        section.kind(),
                        section.alignment(),
                        section.size(),
                        section.chunks(),
                        section.patches().stream()
                                .map(patch -> new Section.Patch(
                                        patch.offset(), patch.bytes(), redirect.apply(patch.value()), patch.source()))
                                .toList(),
                        section.code().stream()
                                .map(code -> new Section.Code(
                                        code.offset(),
                                        code.size(),
                                        code.isInstruction(),
                                        code.source(),
                                        code.annotations(),
                                        code.ops().stream()
                                                .map(op -> new RelocatableOp(op.op(), redirect.apply(op.constant())))
                                                .toList()))
                                .toList()))
                .toList();
        return new ObjectFile(
                object.name(),
                object.dialect(),
                sections,
                object.symbols().stream()
                        .map(symbol -> new Symbol(
                                symbol.name(),
                                redirect.apply(symbol.value()),
                                symbol.binding(),
                                symbol.size(),
                                symbol.unit(),
                                symbol.source()))
                        .toList(),
                object.imports().stream()
                        .map(use -> new ObjectFile.Import(
                                names.getOrDefault(use.name(), use.name()), use.isWeak(), use.source()))
                        .toList(),
                object.debug());
    }

    /** The same, with its symbols bound anew. */
    static ObjectFile rebound(ObjectFile object, Function<Symbol, Symbol.Binding> binding) {
        return new ObjectFile(
                object.name(),
                object.dialect(),
                object.sections(),
                object.symbols().stream()
                        .map(symbol -> symbol.withBinding(binding.apply(symbol)))
                        .toList(),
                object.imports(),
                object.debug());
    }

    /** The same, as code that nobody wrote. */
    static ObjectFile unwritten(ObjectFile object) {
        return object.withCode(code ->
                new Section.Code(code.offset(), code.size(), false, code.source(), code.annotations(), code.ops()));
    }

    static Set<String> definedIn(List<ObjectFile> objects) {
        return objects.stream()
                .flatMap(object -> object.symbols().stream())
                .map(Symbol::name)
                .collect(Collectors.toSet());
    }

    static Set<String> importedBy(List<ObjectFile> objects) {
        return objects.stream()
                .flatMap(object -> object.imports().stream())
                .map(ObjectFile.Import::name)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    static boolean isCode(Symbol symbol, ObjectFile object) {
        Anchor place = symbol.value().plus();
        return place != null
                && !place.isExternal()
                && symbol.unit() == 0
                && object.sections().get(place.section()).kind() == Section.Kind.CODE;
    }

    /** Whether a symbol is in a section of code that has nothing in it. */
    static boolean labelsNothing(Symbol symbol, ObjectFile object) {
        return isCode(symbol, object)
                && object.sections()
                                .get(requireNonNull(symbol.value().plus()).section())
                                .size()
                        == 0;
    }

    private static @Nullable Anchor redirected(@Nullable Anchor anchor, Map<String, String> names) {
        return anchor != null && anchor.isExternal()
                ? Anchor.external(names.getOrDefault(anchor.name(), anchor.name()))
                : anchor;
    }
}
