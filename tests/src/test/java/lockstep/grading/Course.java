package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import lockstep.testing.Outcome;

/** A base for tests of who gets which mark. Each piece of work is written to earn a given score, out of 7. */
abstract class Course extends Classroom {
    private static final String ASSIGNMENT = """
            title = "Lock"
            submit = ["lock.s"]
            test = [
              { name = "1", points = 1, mode = "run", expect = { values = { one = 1 } } },
              { name = "2", points = 2, mode = "run", expect = { values = { two = 1 } } },
              { name = "4", points = 4, mode = "run", expect = { values = { four = 1 } } },
            ]
            """;

    private final Map<String, byte[]> files = new LinkedHashMap<>();

    static byte[] earning(int score) {
        return bytes("main: xorl %eax, %eax; ret\n.data\none: .quad " + score % 2 + "\ntwo: .quad " + score / 2 % 2
                + "\nfour: .quad " + score / 4 + "\n");
    }

    void handIn(String path, int score) {
        handIn(path, earning(score));
    }

    void handIn(String path, byte[] content) {
        files.put(path, content);
    }

    void handInToMoodle(String owner, int score) {
        handIn(owner + "_assignsubmission_file/lock.s", score);
    }

    Outcome attempt(Object... options) throws IOException {
        Stream<Object> usual =
                Stream.of(write("lock.toml", ASSIGNMENT), put("class.zip", zip(files)), "--out", folder.resolve("out"));
        return grade(Stream.concat(usual, Stream.of(options)).toArray());
    }

    /** Marks the class, and returns what the terminal says. */
    String markAll(Object... options) throws IOException {
        Outcome outcome = attempt(options);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.out();
    }

    /** Marks the class, and returns what the terminal says. Just the cells of {@code book} in angles must be filled. */
    String fills(String book, Object... options) throws IOException {
        Stream<Object> gradebook = Stream.of("--gradebook", write("book.csv", book.replaceAll("<[^>]*>", "")));
        String said = markAll(Stream.concat(gradebook, Stream.of(options)).toArray());
        assertThat(read("out/gradebook.csv").replace("\uFEFF", "")).as(said).isEqualTo(book.replaceAll("[<>]", ""));
        return said;
    }

    /** Why a gradebook is refused. */
    String refusalOf(String book, Object... options) throws IOException {
        Outcome outcome = attempt(Stream.concat(Stream.of("--gradebook", write("book.csv", book)), Stream.of(options))
                .toArray());
        assertThat(outcome.status()).as(outcome.out()).isEqualTo(2);
        assertThat(folder.resolve("out/gradebook.csv")).doesNotExist();
        return outcome.err();
    }
}
