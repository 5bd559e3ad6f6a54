package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A class with every kind of student, in every layout. */
class ClassTest extends Classroom {
    private static final String ASSIGNMENT = """
title = "Lock"
submit = ["lock.s"]
[[test]]
name = "Excludes"
points = 4
mode = "check"
lock = "my"
[[test]]
name = "Fair"
points = 2.5
requires = "Excludes"
mode = "check"
lock = "my"
fair = true
[[test]]
name = "Secret"
points = 1
visibility = "hidden"
mode = "run"
with = ["driver.s"]
max_cycles = 3_000_000
expect = { status = 0 }
""";

    private static final String DRIVER = """
.lcomm lock, 64
main: pushq %rbx; movl $lock, %edi; call my_acquire; movl $lock, %edi; call my_release
popq %rbx; xorl %eax, %eax; ret
""";

    private record Pupil(String name, byte[] work, String score, String reason) {}

    private static final List<Pupil> CLASS = List.of(
            new Pupil("right", bytes(TICKET), "7.5", ""),
            new Pupil(
                    "unfair",
                    bytes("my_acquire: lock btsl $0, (%rdi); jc my_acquire; ret\nmy_release: movl $0, (%rdi); ret"),
                    "5",
                    "unbounded-waiting"),
            new Pupil("racy", bytes(TICKET.replace("lock xaddl", "xaddl")), "1", "mutual-exclusion"),
            new Pupil("endless", bytes("my_acquire: jmp my_acquire\nmy_release: ret"), "0", "never ends"),
            new Pupil(
                    "flooding",
                    bytes("my_acquire: movl $t, %edi; call puts; jmp my_acquire\nmy_release:"
                            + " ret\n.data\nt: .fill 999, 1, 65; .byte 0"),
                    "0",
                    "too much output"),
            new Pupil(
                    "exiting",
                    bytes("my_acquire: xorl %edi, %edi; call exit\nmy_release: ret"),
                    "0",
                    "calling-convention"),
            new Pupil(
                    "borrowing", bytes("my_acquire: jmp mcs_acquire\nmy_release: jmp mcs_release"), "0", "not allowed"),
            new Pupil("empty", new byte[0], "0", "lock.s is empty"),
            new Pupil("binary", new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 1, 0, 0, 0}, "0", "cannot read lock.s"),
            new Pupil("wide", ("\uFEFF" + TICKET.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE), "7.5", ""),
            new Pupil("=1+1", bytes(TICKET), "7.5", ""),
            new Pupil("<b>", bytes("# <script>\nmy_acquire: <i>\n"), "0", "does not assemble"),
            new Pupil("Zo\u00eb \u0141uk", bytes(TICKET), "7.5", ""));

    private Path assignment() {
        write("driver.s", DRIVER);
        return write("lock.toml", ASSIGNMENT);
    }

    private static Map<String, byte[]> files(String layout) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        StringBuilder metadata = new StringBuilder("---\n");
        for (Pupil pupil : CLASS) {
            int id = 100 + CLASS.indexOf(pupil);
            String name = pupil.name();
            switch (layout) {
                case "files" -> files.put("class/" + name + ".s", pupil.work());
                case "folders" -> files.put(name + "/homework/LOCK.S", pupil.work());
                case "zips" ->
                    files.put(
                            name + ".zip",
                            zip(Map.of("../../lock.s", pupil.work(), "__MACOSX/._lock.s", bytes("junk"))));
                case "canvas" ->
                    files.put(
                            name + (id % 2 == 0 ? "_LATE_" : "_") + id + "_5" + id
                                    + (id % 3 == 0 ? "_lock-1.s" : "_lock.s"),
                            pupil.work());
                case "moodle" ->
                    files.put(
                            name + "_" + id + "_assignsubmission_file" + (id % 2 == 0 ? "_" : "") + "/lock.s",
                            pupil.work());
                default -> files.put("assignment_7_export/submission_" + id + "/lock.s", pupil.work());
            }
            metadata.append("submission_" + id + ":\n  :submitters:\n  - :name: \"" + name + "\"\n    :sid: '" + id
                    + "'\n  :created_at: 2026-01-01 00:00:00.000000000 Z\n  :results:\n    tests: [{name: x}]\n");
        }
        files.put("__MACOSX/._stray.s", bytes("junk"));
        files.putAll(
                layout.equals("gradescope")
                        ? Map.of("assignment_7_export/submission_metadata.yml", bytes(metadata.toString()))
                        : Map.of(".DS_Store", bytes("junk")));
        return files;
    }

    @ParameterizedTest
    @ValueSource(strings = {"files", "folders", "zips", "canvas", "moodle", "gradescope"})
    void eachGetsTheMarksThatItShould(String layout) throws IOException {
        Map<String, Map<String, String>> rows = mark(assignment(), put("class.zip", zip(files(layout))));
        assertThat(rows).hasSameSizeAs(CLASS);
        JsonNode students = new ObjectMapper().readTree(read("out/grades.json")).get("students");
        for (Pupil pupil : CLASS) {
            assertThat(rows.get(pupil.name().replace("=", "'=")))
                    .as(pupil.name())
                    .containsEntry("score", pupil.score())
                    .containsEntry("max_score", "7.5");
            JsonNode student = StreamSupport.stream(students.spliterator(), false)
                    .filter(each -> each.get("student").asText().equals(pupil.name()))
                    .findFirst()
                    .orElseThrow();
            assertThat(student.toString()).contains(pupil.reason());
            assertThat(read("out/" + student.get("feedback").asText()))
                    .contains("Excludes", "One more test is withheld")
                    .doesNotContain("Secret", "<b>", "<i>");
        }
    }

    @Test
    void aFolderGivesWhatItsZipDoesAndShardsGiveWhatOneRunDoes() throws IOException {
        Map<String, byte[]> files = files("canvas");
        files.keySet().removeIf(name -> name.startsWith("Zo"));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            put("class/" + file.getKey(), file.getValue());
        }
        mark(assignment(), put("class.zip", zip(files)));
        for (int shard = 1; shard <= 3; shard++) {
            grade(assignment(), folder.resolve("class"), "--out", folder.resolve("parts"), "--shard", shard + "/3");
        }
        assertThat(grade(assignment(), folder.resolve("class"), "--out", folder.resolve("parts"))
                        .out())
                .contains("Tested 0 of 12");
        assertThat(contents("parts")).isEqualTo(contents("out"));
    }

    @Test
    void onlyWhatHasChangedIsTestedAgain() throws IOException {
        put("class/ann/lock.s", bytes(".include \"part.inc\""));
        put("class/ann/part.inc", bytes(TICKET));
        put("class/bob/lock.s", bytes(TICKET));
        Object[] command = {assignment(), folder.resolve("class"), "--out", folder.resolve("out")};
        assertThat(grade(command).out()).contains("Tested 2 of 2", "2 with full marks");
        write("lock.toml", ASSIGNMENT.replace("points = 4", "points = 14"));
        assertThat(grade(command).out()).contains("Tested 0 of 2", "median 17.5");
        put("class/ann/part.inc", bytes(TICKET.replace("lock xaddl", "xaddl")));
        assertThat(grade(command).out())
                .contains("Tested 1 of 2 submissions (the rest had nothing new", "1  mutual-exclusion");
        write("driver.s", DRIVER + "nop\n");
        assertThat(grade(command).out()).contains("Tested 2 of 2");
    }

    @Test
    void swappedArgumentsAreNamed() throws IOException {
        Path submissions = put("class.zip", zip(Map.of("ann/lock.s", bytes(TICKET))));
        assertThat(grade(submissions, assignment(), "--out", folder.resolve("out"))
                        .err())
                .contains("name the assignment first");
    }

    @Test
    void plainNamesThatLookLikeCanvassAreNotMerged() throws IOException {
        put("class/cs_2026_1001_lock.s", bytes(TICKET));
        put("class/cs_2026_1002_lock.s", bytes(TICKET));
        assertThat(mark(assignment(), folder.resolve("class")))
                .containsOnlyKeys("cs_2026_1001_lock", "cs_2026_1002_lock");
    }

    @Test
    void nobodyVanishes() throws IOException {
        Files.createDirectories(folder.resolve("class/idle"));
        put("class/essay/lock.pdf", bytes("%PDF"));
        put("class/renamed/mine.s", bytes(TICKET));
        put("class/broken.zip", bytes("no zip"));
        put("class/bomb.zip", zip(Map.of("lock.s", new byte[40 << 20])));
        put(
                "class/nosy/lock.s",
                bytes(".include \"../renamed/mine.s\"\n.include \"" + folder.resolve("class/renamed/mine.s") + "\""));
        Files.createSymbolicLink(
                Files.createDirectories(folder.resolve("class/linked")).resolve("lock.s"),
                folder.resolve("class/renamed/mine.s"));
        Map<String, Map<String, String>> rows = mark(assignment(), folder.resolve("class"));
        Map.of(
                        "idle",
                        "there are no files",
                        "essay",
                        "there is lock.pdf",
                        "renamed",
                        "took mine.s as lock.s",
                        "broken",
                        "cannot read broken.zip",
                        "bomb",
                        "unpacks to more than",
                        "nosy",
                        "does not assemble",
                        "linked",
                        "it is a link")
                .forEach((student, remark) -> {
                    assertThat(rows.get(student).get("remarks")).contains(remark);
                    assertThat(rows.get(student).get("score")).isEqualTo(student.equals("renamed") ? "7.5" : "0");
                });
    }

    @Test
    void canvasGradebookGetsScaledScoresAndAbsenteesGetARow() throws IOException {
        put("class/doejane_11_900_lock.s", bytes("my_acquire: ret\nmy_release: ret"));
        put("class/doejane_LATE_11_901_lock-1.s", bytes(TICKET));
        String book = "Student,ID,SIS User ID,Quiz (7),Lock (8)\n    Points"
                + " Possible,,,5.00,15.00\n\"Doe, Jane\",11,s1,4,\n\"Roe, Rick\",12,s2,3,\n";
        Map<String, Map<String, String>> rows =
                mark(assignment(), folder.resolve("class"), "--gradebook", write("book.csv", book));
        assertThat(read("out/gradebook.csv")).contains("\"Doe, Jane\",11,s1,4,15\n\"Roe, Rick\",12,s2,3,\n");
        assertThat(rows.get("Roe, Rick").get("remarks")).contains("missing");
        assertThat(rows.get("doejane").get("remarks")).contains("late");
        assertThat(read("book.csv")).isEqualTo(book);
    }

    @Test
    void moodleWorksheetKeepsItsSeparatorAndTellsNamesakesApart() throws IOException {
        put("class/Jo Li_21_assignsubmission_file/lock.s", bytes(TICKET));
        put("class/Jo Li_22_assignsubmission_file/lock.s", CLASS.get(1).work());
        String sheet = "\uFEFFIdentifier;Full name;Grade;Maximum Grade\r\nParticipant 22;Jo"
                + " Li;;10,00\r\nParticipant 21;Jo Li;;10,00\r\n";
        assertThat(mark(assignment(), folder.resolve("class"), "--gradebook", write("sheet.csv", sheet)))
                .containsOnlyKeys("Jo Li (21)", "Jo Li (22)");
        assertThat(read("out/gradebook.csv"))
                .contains("Participant 22;Jo Li;6,67;10,00\nParticipant 21;Jo Li;10;10,00\n");
    }

    @Test
    void aNamesakesMarkAndAnExcuseAreKept() throws IOException {
        put("class/leeann_201_900_lock.s", bytes(TICKET));
        put("class/doejane_11_901_lock.s", bytes(TICKET));
        put("class/_113_902_lock.s", bytes(TICKET));
        String book = """
Student,ID,Lock (8)
Points Possible,,15
"Lee, Ann",101,9
"Doe, Jane",11,EX
"Li, Wei",113,
""";
        mark(assignment(), folder.resolve("class"), "--gradebook", write("book.csv", book));
        assertThat(read("out/gradebook.csv")).contains("Ann\",101,9\n", "Jane\",11,EX\n", "Wei\",113,15\n");
    }

    @Test
    void filesWithNearlyTheWantedNameAreRemarked() throws IOException {
        put("class/ann/lock.asm", bytes(TICKET));
        put("class/ann/macros.asm", bytes("# none yet"));
        put("class/bob/lock.s", bytes(TICKET));
        put("class/bob/lock_fixed.s", bytes(TICKET));
        Map<String, Map<String, String>> rows = mark(assignment(), folder.resolve("class"));
        assertThat(rows.get("ann").get("score")).isEqualTo(rows.get("ann").get("max_score"));
        assertThat(rows.get("ann").get("remarks")).contains("took lock.asm as lock.s");
        assertThat(rows.get("bob").get("remarks")).contains("passed over lock_fixed.s");
    }

    @Test
    void aFileThatTheWorkIncludesIsNoOtherStudents() throws IOException {
        put("ann/lock.s", bytes(".include \"body.s\""));
        put("ann/body.s", bytes(TICKET));
        Map<String, Map<String, String>> rows = mark(assignment(), folder.resolve("ann"));
        assertThat(rows).containsOnlyKeys("ann");
        assertThat(rows.get("ann").get("score")).isEqualTo(rows.get("ann").get("max_score"));
    }

    @Test
    void aStarterFileYieldsToTheStudentsOwn() throws IOException {
        put("class/ann/starter/lock.s", bytes("my_acquire: ret\nmy_release: ret"));
        put("class/ann/work/final/lock.s", bytes(TICKET));
        put("class/bob/lock.s", bytes(TICKET));
        assertThat(mark(assignment(), folder.resolve("class")).get("ann").get("remarks"))
                .contains("took work/final/lock.s");
    }
}
