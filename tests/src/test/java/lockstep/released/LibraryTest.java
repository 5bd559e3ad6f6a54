package lockstep.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.check.trace.Schedule;
import lockstep.library.LibraryBuilder;
import lockstep.library.StandardLibrary;
import lockstep.link.Library;
import lockstep.object.ObjectFile;
import lockstep.object.RelocatableOp;
import lockstep.object.Role;
import lockstep.object.Section;
import lockstep.roster.Digest;
import lockstep.testing.Lockstep;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;

/** A token counts the library's instructions, so the library that each released version was made with must remain. */
class LibraryTest extends Workspace {
    private static final Path DIGESTS = Lockstep.ROOT.resolve("tests/src/test/released/libraries.txt");

    /** For each file, a digest of its instructions and the sizes of its data. Comments and roles may change. */
    private static Map<String, String> digestsOf(Library library) {
        Map<String, String> digests = new TreeMap<>();
        for (String name : library.names()) {
            ObjectFile file = library.defining(name);
            digests.computeIfAbsent(
                    file.name(),
                    unused -> Digest.of(file.sections().stream()
                                    .flatMap(LibraryTest::contentOf)
                                    .toList())
                            .substring(0, 12));
        }
        return digests;
    }

    private static Stream<String> contentOf(Section section) {
        Stream<String> code = section.code().stream()
                .filter(Section.Code::isInstruction)
                .map(each -> each.source().text().replaceAll("\\s", "")
                        + each.ops().stream()
                                .map(LibraryTest::constantOf)
                                .filter(number -> number != 0)
                                .toList());
        return Stream.concat(Stream.of(section.kind() + " " + section.size()), code);
    }

    /** The digests are from when a suffix had the bits of the fence that is most like it. */
    private static long constantOf(RelocatableOp op) {
        long bits = op.constant().number();
        return op.op().opcode() != Opcode.FENCE
                ? bits
                : (bits & Ordering.ALL)
                        | ((bits & Ordering.ACQUIRE) != 0 ? Ordering.between("r", "rw") : 0)
                        | ((bits & Ordering.RELEASE) != 0 ? Ordering.between("rw", "w") : 0);
    }

    /** The file's lines give a version, a file and its digest. Each holds until a later line for the same file. */
    @Test
    void eachVersionOfTokenGetsTheLibraryThatItWasMadeWith() {
        Map<String, String> expected = new TreeMap<>();
        for (int version = 1; version <= Schedule.VERSION; version++) {
            String prefix = "v" + version + " ";
            read(DIGESTS)
                    .lines()
                    .filter(line -> line.startsWith(prefix))
                    .map(line -> line.split(" "))
                    .forEach(cells -> expected.put(cells[1], cells[2]));

            assertThat(digestsOf(StandardLibrary.forTokens(version)))
                    .as("the library for v%d; see 'Changing the library' in docs/developing.md", version)
                    .containsAllEntriesOf(expected);
        }
        assertThat(digestsOf(new StandardLibrary())).isEqualTo(expected);
    }

    @Test
    void aReplacedFileServesItsVersionAndEarlierOnes() throws Exception {
        for (String path : List.of("asm", "replaced/v2", "replaced/v3")) {
            Files.createDirectories(folder.resolve(path));
            write(path + "/a.s", ".globl a\na: ret # " + path);
        }
        write("asm/b.s", ".globl b\nb: ret # unchanged");

        LibraryBuilder.main(Stream.of("asm", "replaced", "out")
                .map(name -> folder.resolve(name).toString())
                .toArray(String[]::new));

        Map.of(
                        "library.bin",
                        "asm",
                        "library-v3.bin",
                        "replaced/v3",
                        "library-v2.bin",
                        "replaced/v2",
                        "library-v1.bin",
                        "replaced/v2")
                .forEach((archive, source) -> assertThat(folder.resolve("out").resolve(archive))
                        .content(StandardCharsets.ISO_8859_1)
                        .contains("# " + source, "# unchanged"));
    }

    @Test
    void theRolesAllowWhatTheFirstReleaseAllowed() {
        StandardLibrary library = new StandardLibrary();
        Predicate<String> isOrdinary = name -> library.rolesOf(name).contains(Role.ORDINARY);

        assertThat(List.of(
                        "printf",
                        "stdout",
                        "malloc",
                        "exit",
                        "abort",
                        "usleep",
                        "write",
                        "sched_yield",
                        "gettid",
                        "pthread_self",
                        "pthread_equal",
                        "__stack_chk_fail"))
                .allMatch(isOrdinary);
        assertThat(List.of(
                        "syscall",
                        "atexit",
                        "longjmp",
                        "futex_wait",
                        "park",
                        "pthread_create",
                        "pthread_exit",
                        "sem_wait",
                        "tas_acquire",
                        "__atomic_exchange_1",
                        "set_priority"))
                .noneMatch(isOrdinary);
        assertThat(library.names().stream().filter(name -> library.rolesOf(name).contains(Role.EXIT)))
                .containsExactlyInAnyOrder(
                        "exit",
                        "_exit",
                        "_Exit",
                        "pthread_exit",
                        "thrd_exit",
                        "__lockstep_around_pthread_exit",
                        "__lockstep_go_on_ending",
                        "err",
                        "errx",
                        "verr",
                        "verrx",
                        "__riscv_verr",
                        "__riscv_verrx");
    }
}
