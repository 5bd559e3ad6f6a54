package lockstep.link;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.source.Resources;

/** Says whose a name is that Lockstep's library lacks: the C library's, C++'s, or that of another runtime. */
public final class ForeignNames {
    /** What glibc's headers make of a name. */
    private static final Pattern DECORATED =
            Pattern.compile("(?:__isoc\\d\\d_|__xpg_|__sysv_|__)?(\\w+?)(?:64)?(?:_chk|_2)?");

    private static final Pattern OTHER_PRECISION = Pattern.compile("(\\w+?)(?:f|l|f\\d+x?)");

    /** In a mangled name, S and a small letter stand for a part of std; the rest are new, delete and type_info. */
    private static final Pattern OF_CPP_LIBRARY = Pattern.compile(
            "_Z(?:T[A-Z])?(?:NK?)?(?:S[a-z]|n[wa]|d[la]|9__gnu_cxx|10__cxxabiv1)\\w*|__cxa_\\w+|__gxx_\\w+|_Unwind_\\w+"
                    + "|__dso_handle|__dynamic_cast|__once_proxy");

    /** A routine outside any class or namespace, with the length of its name. */
    private static final Pattern MANGLED = Pattern.compile("_Z([1-9]\\d{0,2})(\\w+)");

    private static final String NO_LONG_DOUBLE = "it is for long double; use double";

    private static final List<Family> FAMILIES = List.of(
            new Family(OF_CPP_LIBRARY, "C++'s library | write C, with pthread.h and stdatomic.h"),
            new Family(Pattern.compile("(?:GOMP|omp|__kmpc)_\\w+"), "OpenMP | use pthread.h"),
            new Family(
                    Pattern.compile("__[a-z]+(?:[sdh][fi])?[tx]f(?:[sdth][fi])?\\d?"),
                    "the compiler's runtime | " + NO_LONG_DOUBLE),
            new Family(Pattern.compile("MPI_\\w+|ompi_\\w+"), "MPI | a guest is one process; use threads"),
            new Family(Pattern.compile("dispatch_(?:semaphore|queue|async|sync)\\w*"), "macOS | use semaphore.h"),
            new Family(
                    Pattern.compile("__(?:atomic|sync)_\\w+|__[a-z]+(?:[sdtxh][fci]){1,2}\\d?"),
                    "the compiler's runtime"));

    private final Map<String, String> groups = new HashMap<>();

    /** Names that go by a pattern, with a heading like those of the listed ones. */
    private record Family(Pattern names, String group) {}

    /** Reads the list, which is long. */
    public ForeignNames() {
        String group = "";
        for (String line :
                Resources.text(ForeignNames.class, "foreign-names.txt").lines().toList()) {
            if (line.startsWith("= ")) {
                group = line.substring(2);
            } else if (!line.startsWith("#")) {
                for (String name : line.split(" ", -1)) {
                    groups.put(name, group);
                }
            }
        }
    }

    /** A clause that starts with "it is", if the name is another library's, or one that C++ has mangled. */
    public Optional<String> explain(String name) {
        Optional<String> group = listed(name)
                .or(() -> FAMILIES.stream()
                        .filter(family -> family.names.matcher(name).matches())
                        .map(Family::group)
                        .findFirst());
        return group.map(ForeignNames::clause).or(() -> explainMangled(name));
    }

    private Optional<String> listed(String name) {
        return Optional.ofNullable(groups.get(name))
                .or(() -> stem(DECORATED, name).map(groups::get))
                .or(() -> stem(OTHER_PRECISION, name)
                        .map(groups::get)
                        .filter(group -> group.contains("mathematics"))
                        .map(group -> name.endsWith("l") ? group + " | " + NO_LONG_DOUBLE : group));
    }

    private static Optional<String> stem(Pattern pattern, String name) {
        return Optional.of(pattern.matcher(name)).filter(Matcher::matches).map(found -> found.group(1));
    }

    private static String clause(String group) {
        String[] parts = group.split(" \\| ", 2);
        return "it is part of " + parts[0] + ", but Lockstep's library does not have it"
                + (parts.length > 1 ? " (" + parts[1] + ")" : "");
    }

    private static Optional<String> explainMangled(String name) {
        Matcher plain = MANGLED.matcher(name);
        if (plain.matches() && Integer.parseInt(plain.group(1)) < plain.group(2).length()) {
            return Optional.of("it is C++'s name for '" + plain.group(2).substring(0, Integer.parseInt(plain.group(1)))
                    + "'; if that is in C or assembly, declare it extern \"C\"");
        }
        return name.matches("_Z[NT]\\w+")
                ? Optional.of("it is a name from C++, and none of these files has it")
                : Optional.empty();
    }
}
