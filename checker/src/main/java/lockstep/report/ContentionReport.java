package lockstep.report;

import java.util.List;
import lockstep.link.Program;
import lockstep.machine.observe.Contention;
import lockstep.text.PlainText;
import lockstep.text.Table;
import lockstep.text.Wording;

/** The list of the cache lines that cores fought over most. */
public record ContentionReport(List<Contention> lines, Program program) {
    public static final int MOST = 8;
    public static final List<String> HEADINGS = List.of("transfers", "invalidations", "cores", "line of");

    public List<List<String>> rows() {
        return lines.stream()
                .map(line -> List.of(
                        PlainText.grouped(line.transfers()),
                        PlainText.grouped(line.invalidations()),
                        Integer.toString(line.cores()),
                        new Wording(program).line(line.address(), line.bytes())
                                + (line.isFalseSharing()
                                        ? ": false sharing, since the cores use different bytes"
                                        : "")))
                .toList();
    }

    public String text() {
        int last = HEADINGS.size() - 1;
        Table table = new Table(HEADINGS.subList(0, last), HEADINGS.get(last));
        rows().forEach(row -> table.add(row.subList(0, last), row.get(last)));
        return lines.isEmpty() ? "" : "\nThe most contended cache lines:\n" + table;
    }
}
