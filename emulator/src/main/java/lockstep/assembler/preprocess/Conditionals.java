package lockstep.assembler.preprocess;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import lockstep.source.Diagnostics;
import lockstep.source.SourceException;
import lockstep.source.Span;

/** The conditions that are open in one file or macro, and whether the lines here are to be assembled. */
final class Conditionals {
    private final Deque<Open> open = new ArrayDeque<>();

    private static final class Open {
        final Span opener;
        boolean isActive;
        boolean isSettled;
        boolean hasElse;

        Open(Span opener, boolean isSkipped) {
            this.opener = opener;
            this.isSettled = isSkipped;
        }
    }

    boolean isActive() {
        return open.isEmpty() || open.getFirst().isActive;
    }

    /** Opens one. A test is made only if its answer matters, and if it fails no branch is taken. */
    void open(Span word, BooleanSupplier test) {
        open.push(new Open(word, !isActive()));
        branch(word, test);
    }

    void branch(Span word, BooleanSupplier test) {
        Open innermost = innermost(word);
        if (innermost.hasElse) {
            throw new SourceException(word, "this " + word.text() + " comes after the last branch");
        }
        innermost.isActive = false;
        if (!innermost.isSettled) {
            innermost.isSettled = true;
            innermost.isActive = test.getAsBoolean();
            innermost.isSettled = innermost.isActive;
        }
    }

    void lastBranch(Span word) {
        branch(word, () -> true);
        innermost(word).hasElse = true;
    }

    void close(Span word) {
        open.remove(innermost(word));
    }

    void reportUnclosed(String closer, Diagnostics diagnostics) {
        open.forEach(each -> diagnostics.error(each.opener, "this " + each.opener.text() + " has no " + closer));
    }

    private Open innermost(Span word) {
        if (open.isEmpty()) {
            throw new SourceException(word, "no condition is open for this " + word.text());
        }
        return open.getFirst();
    }
}
