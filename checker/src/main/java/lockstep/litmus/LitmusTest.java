package lockstep.litmus;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import lockstep.source.SourceFile;
import lockstep.source.Span;

/**
 * A test that has been read.
 *
 * @param columns the code of each thread, at the lines and columns that it has in the test
 * @param variables the size in bytes of each
 * @param observed what the final states consist of, with where each is first named
 */
public record LitmusTest(
        String name,
        List<SourceFile> columns,
        Map<String, Integer> variables,
        Map<Location, String> initial,
        Map<Location, Span> observed,
        Quantifier quantifier,
        Predicate<Map<Location, String>> condition) {
    /** What the test says of its condition; each with herd's word for it. */
    public enum Quantifier {
        EXISTS("Allowed"),
        NOT_EXISTS("Forbidden"),
        FOR_ALL("Required");

        private final String word;

        Quantifier(String word) {
            this.word = word;
        }

        public String word() {
            return word;
        }
    }

    /** The label of a thread's first instruction. */
    static String entryOf(int thread) {
        return "__thread_" + thread;
    }
}
