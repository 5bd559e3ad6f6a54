package lockstep.rvwmo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A RISC-V litmus test with no loops, whose variables and registers all have 64 bits.
 *
 * @param initial a number or a variable's name, for each variable and for registers such as {@code 0:x5}
 * @param threads the lines of each: a label and its colon, or an instruction on registers called xN
 * @param shown the locations that a final state consists of
 */
record SmallTest(String name, Map<String, String> initial, List<List<String>> threads, List<String> shown) {
    static boolean isRegister(String location) {
        return location.contains(":");
    }

    List<String> variables() {
        return initial.keySet().stream()
                .filter(each -> !isRegister(each))
                .sorted()
                .toList();
    }

    SmallTest without(int thread, int line) {
        List<String> code = new ArrayList<>(threads.get(thread));
        code.remove(line);
        List<List<String>> all = new ArrayList<>(threads);
        all.set(thread, code);
        return new SmallTest(name, initial, all, shown);
    }

    /** As a .litmus file. */
    String text() {
        Map<String, String> values = new TreeMap<>(initial);
        shown.forEach(location -> values.putIfAbsent(location, "0"));
        StringBuilder text = new StringBuilder("RISCV " + name + "\n{\n");
        values.forEach((location, value) -> text.append("int64_t " + location + "=" + value + ";\n"));
        text.append("}\n")
                .append(row(IntStream.range(0, threads.size())
                        .mapToObj(thread -> "P" + thread)
                        .toList()));
        int rows = threads.stream().mapToInt(List::size).max().orElse(0);
        IntStream.range(0, rows)
                .forEach(line -> text.append(row(threads.stream()
                        .map(code -> line < code.size() ? code.get(line) : "")
                        .toList())));
        return text + "locations [" + String.join("; ", shown) + "]\n";
    }

    private static String row(List<String> cells) {
        return cells.stream().map("%-30s"::formatted).collect(Collectors.joining(" | ", " ", " ;\n"));
    }
}
