package lockstep.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.library.Headers;
import lockstep.library.StandardLibrary;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The headers declare all of the library, and agree with glibc's. */
class HeadersTest extends Workspace {
    private static final String SOURCES = "stdlib-sync/src/main/resources/lockstep/library/include";
    private static final List<String> PUBLIC = Headers.standard().stream()
            .filter(name -> !name.startsWith("bits/"))
            .toList();
    private static final String INCLUDE_ALL = each(PUBLIC.stream(), "#include <NAME>");

    @BeforeEach
    void writeTheHeaders() throws IOException {
        for (String name : Stream.concat(Headers.standard().stream(), Stream.of(Headers.OWN))
                .toList()) {
            Files.createDirectories(folder.resolve(name).getParent());
            write(name, Headers.text(name));
        }
    }

    @Test
    void everyHeaderIsListed() {
        assertThat(Tools.filesIn(SOURCES, ".h"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(Stream.concat(Headers.standard().stream(), Stream.of(Headers.OWN))
                                .map(Headers::text))
                        .as("%s", Lockstep.ROOT.relativize(file))
                        .contains(read(file)));
    }

    @Test
    void everyRoutineForUsersIsDeclared() {
        List<String> names = new StandardLibrary()
                .names().stream().filter(name -> !name.startsWith("__")).toList();
        String source = INCLUDE_ALL + "#include <lockstep.h>\n" + each(names.stream(), "void *use_NAME = &NAME;");

        assertThat(withOurs("gcc -D_GNU_SOURCE", source))
                .contains(names)
                .contains("futex_wait", "mcs_acquire", "printf");
    }

    @Test
    void everyRoutineThatIsDeclaredIsInTheLibrary() {
        String all = ourText() + Headers.text(Headers.OWN);

        assertThat(matches("^(?!typedef)\\w[\\w *]*[ *](\\w+)\\(", all).toList())
                .hasSizeGreaterThan(100)
                .isSubsetOf(new StandardLibrary().names());
    }

    @Test
    void eachHeaderStandsAloneAndGivesNoWarning() {
        for (String name :
                Stream.concat(PUBLIC.stream(), Stream.of(Headers.OWN)).toList()) {
            assertThat(withOurs("gcc -std=c99 -Wall -Wextra -pedantic -Werror", "#include <" + name + ">\nint here;\n"))
                    .contains("here");
        }
    }

    /** A second declaration of another type is an error. */
    @Test
    void routinesHaveTheTypesThatGlibcGivesThem() {
        List<String> declarations =
                matches("^((?!typedef)\\w[\\w *]*[ *]\\w+\\(.*;)$", ourText()).toList();
        String source = INCLUDE_ALL + String.join("\n", declarations) + "\nint here;\n";

        assertThat(declarations).hasSizeGreaterThan(100);
        assertThat(compiled("gcc -D_GNU_SOURCE -D__NO_CTYPE", source)).contains("here");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "riscv64-linux-gnu-gcc"})
    void constantsAndSizesAreThoseOfGlibc(String compiler) {
        List<String> constants = matches(
                        "^#define ((?!__need|errno|static_assert|thread_local)\\w+) (?!\\{)", ourText())
                .distinct()
                .toList();
        List<String> types = matches("^typedef (.*);", ourText())
                .flatMap(line -> matches("\\b(\\w+_t|u_?(?:char|short|int|long))\\b", line))
                .distinct()
                .toList();
        String source = INCLUDE_ALL
                + each(
                        constants.stream()
                                .filter(name -> !name.matches("(SYS|__NR)_(time|open)") || compiler.equals("gcc"))
                                // Only 32-bit x86 has this one.
                                .filter(name -> !name.endsWith("_mmap2"))
                                .map(name -> "VALUE(" + name + ")"),
                        "NAME")
                + each(
                        Stream.concat(
                                types.stream(),
                                Stream.of(
                                        "struct timespec",
                                        "struct timeval",
                                        "struct tm",
                                        "struct stat",
                                        "struct rusage",
                                        "struct option",
                                        "jmp_buf")),
                        "SHAPE(NAME)");
        String macros = """
                #define JOIN(a, b) a##b
                #define NAMED(a, b) JOIN(a, b)
                #define VALUE(x) __typeof__(x) value_##x = x;
                struct shape { char name[32]; long size, alignment; };
                #define SHAPE(t) struct shape NAMED(shape, __LINE__) = {#t, sizeof(t), _Alignof(t)};
                """;

        assertThat(constants).hasSizeGreaterThan(100);
        assertThat(types).contains("pthread_mutex_t", "sem_t", "uint_fast16_t");
        assertThat(withOurs(compiler, macros + source)).isEqualTo(compiled(compiler, macros + source));
    }

    private String withOurs(String compiler, String source) {
        return compiled(compiler + " -nostdinc -I" + folder + " -iwithprefix include", source);
    }

    private String compiled(String compiler, String source) {
        Tools.require(Lockstep.words(compiler).get(0));
        Path file = write("test.c", source);
        return Tools.succeed(compiler, "-S -o -", file).out();
    }

    private static String ourText() {
        return Headers.standard().stream().map(Headers::text).collect(Collectors.joining());
    }

    private static Stream<String> matches(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(text)
                .results()
                .map(found -> found.group(1));
    }

    private static String each(Stream<String> names, String line) {
        return names.map(name -> line.replace("NAME", name) + "\n").collect(Collectors.joining());
    }
}
