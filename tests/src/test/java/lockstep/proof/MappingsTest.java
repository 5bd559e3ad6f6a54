package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What may be done with a page changes for every thread at once, in each kind of run and in a search. */
class MappingsTest extends Verdicts {
    private static final String SET_UP = """
            #include <sys/mman.h>
            #define PAGE 4096
            #define ANONYMOUS (MAP_PRIVATE | MAP_ANONYMOUS)
            #define BOTH (PROT_READ | PROT_WRITE)
            volatile char *pages;
            atomic_int step;
            void map(void) { pages = mmap(0, 3 * PAGE, BOTH, ANONYMOUS, -1, 0); }
            """;

    private static final String MIDDLE = "(char *) pages + PAGE, PAGE";

    static Stream<Arguments> changes() {
        return Stream.of(
                Arguments.of("munmap(" + MIDDLE + ")", "sum += pages[PAGE]", "has been unmapped"),
                Arguments.of("mprotect(" + MIDDLE + ", PROT_NONE)", "sum += pages[PAGE]", "PROT_NONE"),
                Arguments.of("mprotect(" + MIDDLE + ", PROT_READ)", "pages[PAGE] = i", "read-only"),
                Arguments.of(
                        "mmap(" + MIDDLE + ", PROT_READ, ANONYMOUS | MAP_FIXED, -1, 0)",
                        "__sync_fetch_and_add(pages + PAGE, 1)",
                        "read-only"));
    }

    /** The loop is hot, and its page is in the other core's TLB and cache. */
    @ParameterizedTest
    @MethodSource("changes")
    void anotherCoreFaultsAtItsNextAccess(String change, String access, String reason) {
        Path program = compile(
                "gcc -O1",
                SET_UP
                        + twoThreads(
                                "",
                                "while (!step); for (int i = 0, sum = 0; step < 3; i++) { " + access
                                        + "; if (i == 30000) step = 2; }",
                                "map(); step = 1; while (step < 2); " + change
                                        + "; printf(\"%d\", pages[0] + pages[2 * PAGE]); usleep(99); step = 3",
                                ""));

        for (String machine : List.of("", "--model sc", "--functional", "--interpret", "--cores 1", "--sanitize")) {
            Outcome outcome = Lockstep.run(program, machine);

            assertThat(outcome.err()).as(machine).contains(reason, "first");
            assertThat(outcome.status()).as(machine).isEqualTo(139);
        }
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aSearchFindsTheAccessThatComesTooLate(String change, String access, String reason) {
        String user = "while (!step); int i = 1, sum = 0; ";
        Path early = compile(
                "gcc",
                SET_UP
                        + twoThreads(
                                "", user + "step = 2; " + access, "map(); step = 1; while (step < 2); " + change, ""));

        assertThat(verdictOf(early, "")).isEqualTo("fault");
        assertThat(verdictOf(early, "--ignore memory")).isEqualTo("fault");
        assertThat(Lockstep.command("check", early, "").prose()).contains(reason);

        Path patient = compile(
                "gcc",
                SET_UP
                        + twoThreads(
                                "",
                                user + access + "; step = 2; pages[0] = 1",
                                "map(); step = 1; while (step < 2); " + change,
                                "pages[2 * PAGE] = 1"));

        assertThat(verdictOf(patient, "")).isEqualTo("verified");
    }

    @Test
    void aFixedMappingPutsZerosInPlaceOfWhatWasThere() {
        Path program = compile(
                "gcc",
                SET_UP
                        + twoThreads(
                                "",
                                "while (!step); pages[PAGE] = 7",
                                "map(); pages[PAGE] = 5; step = 1; mmap(" + MIDDLE
                                        + ", BOTH, ANONYMOUS | MAP_FIXED, -1, 0)",
                                "printf(\"%d\", pages[PAGE])"));

        assertThat(Lockstep.command("check", program, "--json -")
                        .json()
                        .get("outcomes")
                        .findValuesAsText("stdout"))
                .containsExactlyInAnyOrder("0", "7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            static _Alignas(PAGE) char v[PAGE]; v[0] = 1; mprotect(v, PAGE, PROT_READ); v[0] = 2        | fault
            _Alignas(PAGE) char v[PAGE]; v[0] = 1; mprotect(v, PAGE, PROT_NONE); return v[0]           | fault
            char *v = aligned_alloc(PAGE, PAGE); mprotect(v, PAGE, PROT_READ); return *v              | uninitialised
            map(); munmap((char *) pages, PAGE); return pages[PAGE] + pages[3 * PAGE - 1]             | verified
            map(); return pages[3 * PAGE]                                                             | fault
            map(); free((char *) pages)                                                               | memory
            map(); volatile char *old = pages; munmap((char *) old, 3 * PAGE); map(); return *old     | fault
            """)
    void oneThreadIsHeldToItsPages(String body, String verdict) {
        assertThat(verdictOf(compile("gcc", SET_UP + "int main(void) { " + body + "; return 0; }"), ""))
                .isEqualTo(verdict);
    }
}
