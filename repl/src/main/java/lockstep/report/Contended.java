package lockstep.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.link.Program;
import lockstep.machine.Contention;

/** The list of the cache lines that cores fought over most. */
public record Contended(List<Contention> lines, Program program) {
    public static final int MOST = 8;
    public static final List<String> HEADINGS = List.of("transfers", "invalidations", "cores", "line of");

    public List<List<String>> rows() {
        return lines.stream()
                .map(line -> List.of(
                        Plain.grouped(line.transfers()),
                        Plain.grouped(line.invalidations()),
                        Integer.toString(line.cores()),
                        new Wording(program).line(line.address(), line.bytes())
                                + (line.isFalseSharing()
                                        ? ": false sharing, since the cores use different bytes"
                                        : "")))
                .toList();
    }

    public String text() {
        int last = HEADINGS.size() - 1;
        Table table = new Table(HEADINGS.subList(0, last));
        List<List<String>> rows = rows();
        rows.forEach(row -> table.add(row.subList(0, last)));
        List<String> figures = table.toString().lines().toList();
        return lines.isEmpty()
                ? ""
                : IntStream.range(0, figures.size())
                        .mapToObj(row ->
                                figures.get(row) + "  " + (row == 0 ? HEADINGS : rows.get(row - 1)).get(last) + "\n")
                        .collect(Collectors.joining("", "\nThe most contended cache lines:\n", ""));
    }
}
