package lockstep.check.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lockstep.link.Symbols;

/**
 * A primitive to be tried, as its user names it.
 *
 * @param name what its routines start with; or their own names between commas, with the init last
 */
public record Subject(Primitive primitive, String name) {
    private static final String INIT = "init";

    /** What a symbol looks like. */
    public static final String SYMBOL = "[\\p{L}_.][\\p{L}\\d_.$]*";

    /** One way in which its routines may be called. One that is left out has the name "". */
    public record Names(List<String> routines, String init) {
        public List<String> all() {
            return Stream.concat(Stream.of(init), routines.stream())
                    .filter(each -> !each.isEmpty())
                    .distinct()
                    .toList();
        }
    }

    public static Subject lock(String name) {
        return new Subject(Primitive.LOCK, name);
    }

    /** Reads what {@link #label} gives. */
    public static Subject parse(String label) {
        return Stream.of(Primitive.values())
                .filter(primitive -> label.startsWith(primitive.label() + "="))
                .map(primitive -> new Subject(primitive, label.substring(label.indexOf('=') + 1)))
                .findFirst()
                .orElse(lock(label));
    }

    /** Those that some labels make by the usual names, in the order of their first routines. */
    public static Stream<Subject> among(List<String> labels) {
        Set<String> all = Set.copyOf(labels);
        return labels.stream()
                .flatMap(label -> Stream.of(Primitive.values())
                        .sorted(Comparator.comparingInt(primitive -> -primitive.required()))
                        .flatMap(primitive -> endingsOf(primitive).stream()
                                .filter(endings -> label.endsWith("_" + endings.get(0)))
                                .map(endings -> new Subject(
                                        primitive,
                                        label.substring(
                                                0,
                                                label.length() - endings.get(0).length() - 1)))
                                .filter(subject -> all.containsAll(subject.required(subject.namesAmong(all::contains))))
                                .limit(1))
                        .limit(1));
    }

    /** Its part of a token. */
    public String label() {
        return primitive == Primitive.LOCK ? name : primitive.label() + "=" + name;
    }

    /** The option that names it. */
    public String option() {
        return "--" + primitive.label();
    }

    public boolean isSpeltOut() {
        return name.contains(",");
    }

    /** What is wrong with the name, if anything. */
    public Optional<String> complaint() {
        List<String> usual = primitive.routines();
        if (!isSpeltOut()) {
            String example = primitive == Primitive.LOCK ? "ticket" : "my";
            return Optional.of(option() + " needs the name that its routines start with, as '" + example + "' for "
                            + example + "_" + usual.get(0))
                    .filter(any -> !name.matches(SYMBOL));
        }
        Names names = spellings().get(0);
        boolean fits = name.split(",", -1).length <= usual.size() + 1
                && !name.endsWith(",")
                && !required(names).contains("")
                && names.all().stream().allMatch(each -> each.matches(SYMBOL));
        return Optional.of(option() + " needs the names of its routines in this order: " + String.join(",", usual) + ","
                        + INIT + (primitive.requiresInit() ? "" : "; the init may be left out"))
                .filter(any -> !fits);
    }

    /** The ways in which its routines may be called, the usual one first. */
    public List<Names> spellings() {
        if (!isSpeltOut()) {
            return endingsOf(primitive).stream()
                    .map(endings -> new Names(
                            endings.stream().map(ending -> name + "_" + ending).toList(), name + "_" + INIT))
                    .toList();
        }
        List<String> parts = new ArrayList<>(List.of(name.split(",", -1)));
        int count = primitive.routines().size();
        // Only a last name that says so is the init, where it could also be a routine that may be left out.
        boolean hasInit = parts.size() > count
                || (parts.size() > primitive.required()
                        && parts.get(parts.size() - 1).toLowerCase(Locale.ROOT).contains(INIT));
        String init = hasInit ? parts.remove(parts.size() - 1) : "";
        parts.addAll(Collections.nCopies(Math.max(0, count - parts.size()), ""));
        return List.of(new Names(List.copyOf(parts), init));
    }

    /** The first way whose first routine is defined; or else the usual one. */
    public Names namesAmong(Predicate<String> isDefined) {
        List<Names> spellings = spellings();
        return spellings.stream()
                .filter(names -> isDefined.test(names.routines().get(0)))
                .findFirst()
                .orElse(spellings.get(0));
    }

    /** The same in a program, where the user's routines come before the library's. */
    public Names namesIn(Symbols symbols) {
        Predicate<String> isUsers = routine ->
                symbols.named(routine).filter(entry -> !entry.inLibrary()).isPresent();
        Names own = namesAmong(isUsers);
        return isUsers.test(own.routines().get(0))
                ? own
                : namesAmong(routine -> symbols.named(routine).isPresent());
    }

    /** Those of some names that must be defined. */
    public List<String> required(Names names) {
        return Stream.concat(
                        names.routines().stream().limit(primitive.required()),
                        Stream.of(names.init()).filter(init -> primitive.requiresInit()))
                .toList();
    }

    private static List<List<String>> endingsOf(Primitive primitive) {
        return primitive == Primitive.LOCK
                ? List.of(primitive.routines(), List.of("lock", "unlock"))
                : List.of(primitive.routines());
    }
}
