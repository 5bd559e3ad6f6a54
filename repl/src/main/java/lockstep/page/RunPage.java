package lockstep.page;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import lockstep.frames.Sources;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.machine.RunResult;
import lockstep.machine.core.Configuration;
import lockstep.machine.observe.CoreCounters;
import lockstep.report.ContentionReport;
import lockstep.report.EndingText;
import lockstep.report.Json;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** A run: its timeline, the lines that cores fought over, and its source with what each line cost. */
public record RunPage(String title, Program program, Configuration machine, Sources sources, Recording recording) {
    private static final int MOST_COSTLY_LINES = 400;
    private static final int MOST_INSTRUCTIONS = 6000;
    private static final int CONTEXT = 3;

    private static final class Row {
        final Instruction instruction;
        final Recording.Cost cost = new Recording.Cost();
        final Map<Instruction, Recording.Cost> assembly = new LinkedHashMap<>();

        Row(Instruction instruction) {
            this.instruction = instruction;
        }
    }

    public String of(RunResult result, ContentionReport contended) {
        recording.finish();
        List<List<Long>> lanes = recording.lanes.packed(result.cycles());
        long width = recording.lanes.cyclesPerSlice();
        long instructions = CoreCounters.instructionsOf(result.cores());
        List<Row> rows = rows();
        Map<String, Object> values = new HashMap<>();
        values.put("title", title);
        values.put(
                "lead",
                Wording.count(result.cycles(), "cycle") + " and " + Wording.count(instructions, "instruction") + " on "
                        + Wording.count(machine.cores(), "core") + ", model "
                        + machine.model().label() + ", seed " + machine.seed() + "; exit status "
                        + result.ending().status() + ".");
        values.put("ending", new EndingText(program).of(result.ending(), result.cycles()));
        values.put("timeline", Json.compact(Map.of("cycles", result.cycles(), "width", width, "lanes", lanes)));
        values.put("summarised", width == 1 ? "" : PlainText.grouped(width));
        values.put(
                "contended",
                contended.rows().stream()
                        .map(row -> Map.of(
                                "transfers",
                                row.get(0),
                                "invalidations",
                                row.get(1),
                                "cores",
                                row.get(2),
                                "name",
                                row.get(3)))
                        .toList());
        values.put("files", files(rows.subList(0, Math.min(rows.size(), MOST_COSTLY_LINES))));
        values.put("compiled", rows.stream().anyMatch(row -> row.instruction.isCompiled()));
        values.put(
                "cut",
                rows.size() > MOST_COSTLY_LINES ? MOST_COSTLY_LINES + " of " + PlainText.grouped(rows.size()) : "");
        return new Page("run.html").with(values);
    }

    /** The lines that cost anything, the dearest first. */
    private List<Row> rows() {
        Map<String, Row> byLine = new LinkedHashMap<>();
        for (Instruction instruction : program.code().instructions()) {
            Recording.Cost cost = recording.costs.get(instruction);
            if (cost != null && instruction.isWritten()) {
                Row row = byLine.computeIfAbsent(
                        Sources.fileOf(instruction) + ":" + instruction.origin().number(),
                        unused -> new Row(instruction));
                if (instruction.isCompiled()) {
                    row.assembly.put(instruction, cost);
                }
                row.cost.cycles += cost.cycles;
                row.cost.misses += cost.misses;
                row.cost.invalidations += cost.invalidations;
            }
        }
        return byLine.values().stream()
                .sorted(Comparator.comparingLong(row -> -row.cost.cycles))
                .toList();
    }

    private List<Map<String, Object>> files(List<Row> rows) {
        long dearest = Math.max(1, rows.isEmpty() ? 0 : rows.get(0).cost.cycles);
        Map<String, NavigableMap<Integer, Map<String, Object>>> files = new LinkedHashMap<>();
        for (Row row : rows) {
            NavigableMap<Integer, Map<String, Object>> lines =
                    files.computeIfAbsent(Sources.fileOf(row.instruction), unused -> new TreeMap<>());
            sources.around(row.instruction, CONTEXT).forEach((number, text) -> {
                Map<String, Object> line = line(text, new Recording.Cost(), dearest);
                line.putAll(Map.of("number", number, "assembly", List.of()));
                lines.putIfAbsent(number, line);
            });
            Map<String, Object> line =
                    requireNonNull(lines.get(row.instruction.origin().number()));
            line.putAll(figures(row.cost, dearest));
            line.put("assembly", assembly(row, MOST_INSTRUCTIONS / rows.size(), dearest));
        }
        files.values()
                .forEach(lines -> lines.forEach((number, line) ->
                        line.put("gap", number > lines.firstKey() && !lines.containsKey(number - 1))));
        return files.entrySet().stream()
                .map(file -> Map.<String, Object>of(
                        "name",
                        file.getKey().replaceFirst(".*[/\\\\]", ""),
                        "lines",
                        List.copyOf(file.getValue().values())))
                .toList();
    }

    /** The instructions of a line of C that ran. */
    private static List<Map<String, Object>> assembly(Row row, int most, long dearest) {
        List<Map<String, Object>> lines = new ArrayList<>();
        for (Map.Entry<Instruction, Recording.Cost> entry : row.assembly.entrySet()) {
            if (lines.size() == most) {
                lines.add(line("... and " + (row.assembly.size() - most) + " more", new Recording.Cost(), dearest));
                break;
            }
            lines.add(line(PlainText.assembly(entry.getKey()), entry.getValue(), dearest));
        }
        return lines;
    }

    private static Map<String, Object> line(String text, Recording.Cost cost, long dearest) {
        Map<String, Object> line = figures(cost, dearest);
        line.put("text", text);
        return line;
    }

    private static Map<String, Object> figures(Recording.Cost cost, long dearest) {
        return new HashMap<>(Map.of(
                "cycles", figure(cost.cycles),
                "misses", figure(cost.misses),
                "invalidations", figure(cost.invalidations),
                "heat", Math.round(100.0 * cost.cycles / dearest)));
    }

    private static String figure(long count) {
        return count == 0 ? "" : PlainText.grouped(count);
    }
}
