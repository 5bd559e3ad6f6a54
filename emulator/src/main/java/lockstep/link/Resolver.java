package lockstep.link;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import lockstep.isa.x86.X86Registers;
import lockstep.object.Anchor;
import lockstep.object.ObjectFile;
import lockstep.object.Symbol;
import lockstep.object.Value;
import lockstep.source.Diagnostics;
import lockstep.source.Suggestions;
import org.jspecify.annotations.Nullable;

/** Decides which definition each exported name means, drawing on the library for those that the user's files lack. */
final class Resolver {
    private static final Pattern CALL = Pattern.compile("(?i)\\b(?:call[lq]?|jal|tail)\\s");

    private final Library library;
    private final Diagnostics diagnostics;
    private final List<Unit> units = new ArrayList<>();
    private final Map<String, Definition> exports = new HashMap<>();

    /** By the names of the routines that they wrap: those for the library's own calls, and those for the user's. */
    private final Map<String, Definition> wrappers = new HashMap<>();

    private final Map<String, Definition> usersWrappers = new HashMap<>();

    private final Map<String, String> advice = new HashMap<>();

    /** The names that files of earlier generations do not export, but later ones may use all the same. */
    private final Map<String, Definition> locals = new HashMap<>();

    private @Nullable ForeignNames foreignNames;

    private record Definition(Unit unit, Symbol symbol) {}

    Resolver(List<List<ObjectFile>> generations, Library library, Diagnostics diagnostics) {
        this.library = library;
        this.diagnostics = diagnostics;
        for (int generation = 0; generation < generations.size(); generation++) {
            int first = units.size();
            for (ObjectFile object : generations.get(generation)) {
                add(new Unit(object, false, generation));
            }
            // The list grows as library files join it.
            for (int i = first; i < units.size(); i++) {
                if (units.get(i).isI386()
                        && library.names().contains(WidthBridges.INTO_32)
                        && !exports.containsKey(WidthBridges.INTO_32)) {
                    add(new Unit(library.defining(WidthBridges.INTO_32), true, generation));
                }
                for (ObjectFile.Import use : units.get(i).object.imports()) {
                    satisfy(units.get(i), use);
                }
            }
            if (generation + 1 < generations.size()) {
                units.subList(first, units.size()).forEach(this::shareLocals);
            }
        }
    }

    List<Unit> units() {
        return units;
    }

    /** Whether a symbol is the one that its name means, in other files or at least in its own. */
    boolean stands(Unit unit, Symbol symbol) {
        return !symbol.isExported()
                || requireNonNull(exports.get(symbol.name())).unit() == unit;
    }

    /** The number that a value of a unit comes to, once sections have their addresses. */
    long resolve(Unit unit, Value value) {
        return value.isNumber() ? value.number() : resolve(unit, value, units.size());
    }

    /**
     * The same for a value in code or data, where a routine of the library gives way to its {@link Library#WRAPPER}.
     */
    long resolveUse(Unit unit, Value value) {
        long number = resolve(unit, value);
        Anchor target = value.plus();
        Definition wrapper = target == null ? null : (unit.inLibrary ? wrappers : usersWrappers).get(target.name());
        if (target == null || wrapper == null || wrapper.unit() == unit) {
            return number;
        }
        Definition real = exports.get(target.name());
        return real != null && real.unit().inLibrary && addressOf(real) == number ? addressOf(wrapper) : number;
    }

    private long addressOf(Definition definition) {
        return resolve(definition.unit(), definition.symbol().value());
    }

    private long resolve(Unit unit, Value value, int hopsLeft) {
        return value.resolve(anchor -> {
            Definition definition = definitionFor(unit, anchor.name());
            boolean isOwn = !anchor.isExternal()
                    && (definition == null || definition.unit() == unit || !givesWay(unit, anchor.name(), definition));
            if (isOwn) {
                return unit.bases[anchor.section()] + anchor.offset();
            }
            if (definition != null && hopsLeft == 0) {
                diagnostics.error(definition.symbol().source(), "'" + anchor.name() + "' depends on itself");
                return 0;
            }
            return definition == null
                    ? 0
                    : resolve(definition.unit(), definition.symbol().value(), hopsLeft - 1);
        });
    }

    private @Nullable Definition definitionFor(Unit unit, String name) {
        Definition exported = exports.get(name);
        if (exported == null || exported.unit().inLibrary) {
            exported = exports.get(unit.aliases.getOrDefault(name, name));
        }
        boolean mayBorrow = unit.generation > 0 && !unit.inLibrary && (exported == null || exported.unit().inLibrary);
        return mayBorrow ? locals.getOrDefault(name, exported) : exported;
    }

    /** Whether a file's own definition gives way to another: it is exported, or the user has since redefined it. */
    private static boolean givesWay(Unit unit, String name, Definition other) {
        return unit.exportedNames.contains(name)
                || (unit.generation == 0 && !unit.inLibrary && other.unit().generation > 0 && !other.unit().inLibrary);
    }

    private void shareLocals(Unit unit) {
        for (Symbol symbol : unit.inLibrary ? List.<Symbol>of() : unit.object.symbols()) {
            if (!symbol.isExported()) {
                locals.put(symbol.name(), new Definition(unit, symbol));
            }
        }
    }

    private void add(Unit unit) {
        units.add(unit);
        for (Symbol symbol : unit.object.symbols()) {
            if (symbol.isExported()) {
                unit.exportedNames.add(symbol.name());
                if (unit.inLibrary) {
                    noteIfWrapper(new Definition(unit, symbol));
                }
                Definition earlier = exports.get(symbol.name());
                if (earlier == null
                        || (!unit.inLibrary
                                && (unit.generation > earlier.unit().generation
                                        || replaces(symbol, earlier.symbol())))) {
                    exports.put(symbol.name(), new Definition(unit, symbol));
                }
            }
        }
    }

    private void noteIfWrapper(Definition definition) {
        String name = definition.symbol().name();
        if (name.startsWith(Library.WRAPPER)) {
            wrappers.put(Library.withoutVariant(name), definition);
        }
        if (name.startsWith(Library.WRAPPER) || name.startsWith(Library.USERS_WRAPPER)) {
            usersWrappers.put(Library.withoutVariant(name), definition);
        }
    }

    private boolean replaces(Symbol symbol, Symbol earlier) {
        if (symbol.binding() == Symbol.Binding.GLOBAL && earlier.binding() == Symbol.Binding.GLOBAL) {
            diagnostics.error(
                    symbol.source(),
                    "'" + symbol.name() + "' is already defined, at "
                            + earlier.source().line().position());
        }
        boolean bothCommon = symbol.binding() == Symbol.Binding.COMMON && earlier.binding() == Symbol.Binding.COMMON;
        return bothCommon ? symbol.size() > earlier.size() : symbol.binding().compareTo(earlier.binding()) > 0;
    }

    private void satisfy(Unit unit, ObjectFile.Import use) {
        String name = use.name();
        Definition own = definitionFor(unit, name);
        if (own != null && !own.unit().inLibrary) {
            return;
        }
        String variant = (unit.isRiscV() ? Library.RISC_V_VARIANT : Library.I386_VARIANT) + name;
        if ((unit.isRiscV() || unit.isI386()) && library.names().contains(variant)) {
            unit.aliases.put(name, variant);
            name = variant;
        } else if (unit.isI386() && !unit.inLibrary && library.names().contains(name) && !suitsI386(name)) {
            diagnostics.error(
                    use.source(),
                    "32-bit code cannot call the library's '" + name
                            + "', whose arguments or result have another size there");
        }
        if (exports.containsKey(name) || (unit.inLibrary && use.isWeak())) {
            return;
        }
        if (library.names().contains(name)) {
            add(new Unit(library.defining(name), true, unit.generation));
        } else if (!use.isWeak() && !diagnostics.isFull()) {
            diagnostics.error(
                    use.source(),
                    "'" + name + "' is not defined" + advice.computeIfAbsent(name, unused -> adviceFor(use)));
        }
    }

    private boolean suitsI386(String name) {
        return name.startsWith(Library.RESERVED)
                || WidthBridges.suits(
                        name, requireNonNull(exports.get(WidthBridges.INTO_32)).unit().object);
    }

    private String adviceFor(ObjectFile.Import use) {
        String name = use.name();
        // A compiler marks calls that it expects a library to answer, and does not misspell them.
        if (use.source().text().toLowerCase(Locale.ROOT).endsWith("@plt")
                || use.source().line().file().matches("(?s).*\\.[ch]")) {
            return asForeign(name).orElse(" in these files, and Lockstep's library does not have it");
        }
        if (X86Registers.isName(name) && !units.get(0).isRiscV()) {
            return "; did you mean '%" + name + "'?";
        }
        if (name.startsWith("_") && library.names().contains(name.substring(1))) {
            return "; did you mean '" + name.substring(1) + "'? Linux puts no underscore before the names of C";
        }
        List<String> candidates = new ArrayList<>();
        for (Unit unit : units) {
            for (Symbol symbol : unit.inLibrary ? List.<Symbol>of() : unit.object.symbols()) {
                if (symbol.name().equals(name)) {
                    return " here; " + unit.object.name() + " has it, but needs '.globl " + name + "' to share it";
                }
                candidates.add(symbol.name());
            }
        }
        candidates.addAll(library.names());
        // Many a label, such as 'error' or 'wait', has the name of a routine by chance.
        boolean isLikeRoutine =
                name.contains("_") || CALL.matcher(use.source().line().text()).find();
        return (isLikeRoutine ? asForeign(name) : Optional.<String>empty())
                .orElseGet(() -> Suggestions.didYouMean(name, candidates));
    }

    private Optional<String> asForeign(String name) {
        foreignNames = foreignNames == null ? new ForeignNames() : foreignNames;
        return foreignNames.explain(name).map(clause -> ": " + clause);
    }
}
