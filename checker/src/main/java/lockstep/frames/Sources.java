package lockstep.frames;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import lockstep.library.StandardLibrary;
import lockstep.link.Instruction;
import lockstep.source.Excerpts;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.text.PlainText;

/** The text of a program's files, as far as a page may show it. */
public final class Sources {
    private static final int LONGEST_LINE = 160;

    private final Map<String, List<String>> texts = new HashMap<>();

    public Sources(List<SourceFile> files) {
        files.forEach(file -> texts.put(file.name(), file.text().lines().toList()));
    }

    /** The lines around an instruction's, by number. Of a file that is not to be shown there is only that one. */
    public NavigableMap<Integer, String> around(Instruction instruction, int reach) {
        SourceLine own = instruction.origin();
        if (instruction.isCompiled() && own.text().isEmpty()) {
            // The C is gone, or is no longer what was compiled.
            return new TreeMap<>(Map.of(own.number(), ""));
        }
        List<String> text = instruction.inLibrary()
                ? texts.computeIfAbsent(
                        "library " + own.file(),
                        unused -> StandardLibrary.source(own.file())
                                .map(file -> file.text().lines().toList())
                                .orElse(List.of()))
                : texts.getOrDefault(own.file(), List.of());
        NavigableMap<Integer, String> lines = new TreeMap<>(Map.of(own.number(), shown(own.text())));
        for (int number = Math.max(1, own.number() - reach);
                number <= Math.min(text.size(), own.number() + reach);
                number++) {
            lines.put(number, shown(text.get(number - 1)));
        }
        return lines;
    }

    public static String fileOf(Instruction instruction) {
        return instruction.origin().file() + (instruction.inLibrary() ? " (library)" : "");
    }

    private static String shown(String line) {
        return PlainText.visible(Excerpts.of(line, LONGEST_LINE));
    }
}
