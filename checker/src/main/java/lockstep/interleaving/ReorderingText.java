package lockstep.interleaving;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lockstep.check.trace.Reordering;
import lockstep.link.Instruction;
import lockstep.provenance.ThreadNames;
import lockstep.text.PlainText;

/** Says which two instructions took effect out of order, and what is the least that forbids it. */
public final class ReorderingText {
    private ReorderingText() {}

    public static String of(Reordering pair, ThreadNames names) {
        return "Out of order in " + PlainText.visible(names.of(pair.thread())) + ":\n  " + describe(pair.later())
                + "\ntook effect before\n  " + describe(pair.earlier()) + "\n" + remedy(pair.earlier(), pair.later())
                + "\n";
    }

    private static String describe(Reordering.Side side) {
        String kind = kindOf(side);
        return side.place()
                .map(place -> "the " + kind + " at " + PlainText.shortPosition(place) + ": " + PlainText.source(place))
                .orElse("the caller's " + kind + " of the protected data");
    }

    /** A suffix is promised to order only what an acquire reads, and what a release writes. */
    private static String remedy(Reordering.Side earlier, Reordering.Side later) {
        List<String> ways = new ArrayList<>();
        if (earlier.takesSuffix() && earlier.reads()) {
            ways.add(".aq on the " + kindOf(earlier) + (later.takesSuffix() ? " that comes first" : ""));
        }
        if (later.takesSuffix() && later.writes()) {
            ways.add(".rl on the " + kindOf(later) + (earlier.takesSuffix() ? " that comes second" : ""));
        }
        ways.add("'fence " + (earlier.reads() ? "r" : "w") + ", " + (later.writes() ? "w" : "r") + "' between them");
        return "The least that forbids it is " + String.join(", or ", ways) + "." + advice(earlier, later);
    }

    private static String advice(Reordering.Side earlier, Reordering.Side later) {
        if (earlier.place().isEmpty() && !later.takesSuffix() && later.writes()) {
            return " Callers both load and store, so a release needs 'fence rw, w'.";
        }
        if (Stream.of(earlier, later).flatMap(side -> side.place().stream()).noneMatch(Instruction::isCompiled)) {
            return "";
        }
        if (later.writes()) {
            return " In C, make the second an atomic with memory_order_release.";
        }
        return earlier.reads()
                ? " In C, make the first an atomic with memory_order_acquire."
                : " In C, make both atomics with memory_order_seq_cst.";
    }

    private static String kindOf(Reordering.Side side) {
        if (side.reads() && side.writes()) {
            return "AMO";
        }
        return side.takesSuffix() ? (side.reads() ? "lr" : "sc") : side.reads() ? "load" : "store";
    }
}
