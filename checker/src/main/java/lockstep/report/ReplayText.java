package lockstep.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.check.Counterexample;
import lockstep.check.property.Violation;
import lockstep.check.state.Event;
import lockstep.check.trace.Reordering;
import lockstep.interleaving.DeadlockText;
import lockstep.interleaving.Diagnosis;
import lockstep.interleaving.InterleavingTable;
import lockstep.interleaving.KnownBug;
import lockstep.interleaving.ReorderingText;
import lockstep.link.Program;
import lockstep.provenance.ThreadNames;

/** What a schedule has done: the table, who waits at the end, and the known bug that it is, if any. */
public record ReplayText(
        Program program,
        List<Event> events,
        List<Reordering> reorderings,
        ThreadNames names,
        Optional<Violation> violation) {
    /** How many rows a table has at most: for a screen, and for someone who has asked for a trace. */
    public static final int FEW_ROWS = 60;

    public static final int MANY_ROWS = 5000;

    static ReplayText of(Program program, Counterexample found) {
        return new ReplayText(
                program, found.events(), found.reorderings(), found.threads(), Optional.of(found.violation()));
    }

    public String table(int mostRows) {
        return new InterleavingTable(program, events, names).text(mostRows);
    }

    public String waiters() {
        return violation.map(found -> DeadlockText.of(found.waiters())).orElse("");
    }

    /** Lines of any length, or "". An access out of order explains more than the pattern that it leads to. */
    public String diagnosis() {
        if (violation.isPresent() && !reorderings.isEmpty()) {
            return reorderings.stream()
                    .map(pair -> ReorderingText.of(pair, names))
                    .distinct()
                    .collect(Collectors.joining());
        }
        return pattern().map(bug -> bug.text() + "\n").orElse("");
    }

    Optional<KnownBug> pattern() {
        return violation.flatMap(found -> new Diagnosis(program, found, events, names).knownBug());
    }
}
