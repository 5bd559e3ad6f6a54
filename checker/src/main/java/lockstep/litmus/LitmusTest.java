package lockstep.litmus;

import java.util.List;
import lockstep.source.SourceFile;

/**
 * A test that has been read.
 *
 * @param columns the code of each thread, at the lines and columns that it has in the test
 */
record LitmusTest(String name, List<SourceFile> columns, Declarations declared, Question question) {
    Architecture architecture() {
        return declared.architecture;
    }

    /** The label of a thread's first instruction. */
    static String entryOf(int thread) {
        return "__thread_" + thread;
    }
}
