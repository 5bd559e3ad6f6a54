package lockstep.report;

import java.util.List;
import java.util.Optional;
import lockstep.check.Counterexample;
import lockstep.check.property.Violation;
import lockstep.check.state.Event;
import lockstep.interleaving.DeadlockText;
import lockstep.interleaving.Diagnosis;
import lockstep.interleaving.InterleavingTable;
import lockstep.interleaving.KnownBug;
import lockstep.link.Program;
import lockstep.provenance.ThreadNames;

/** What a schedule has done: the table, who waits at the end, and the known bug that it is, if any. */
public record ReplayText(Program program, List<Event> events, ThreadNames names, Optional<Violation> violation) {
    /** How many rows a table has at most: for a screen, and for someone who has asked for a trace. */
    public static final int FEW_ROWS = 60;

    public static final int MANY_ROWS = 5000;

    static ReplayText of(Program program, Counterexample found) {
        return new ReplayText(program, found.events(), found.threads(), Optional.of(found.violation()));
    }

    public String table(int mostRows) {
        return new InterleavingTable(program, events, names).text(mostRows);
    }

    public String waiters() {
        return violation.map(found -> DeadlockText.of(found.waiters())).orElse("");
    }

    /** It is a line of any length, or "". */
    public String diagnosis() {
        return pattern().map(bug -> bug.text() + "\n").orElse("");
    }

    Optional<KnownBug> pattern() {
        return violation.flatMap(found -> new Diagnosis(program, found, events, names).knownBug());
    }
}
