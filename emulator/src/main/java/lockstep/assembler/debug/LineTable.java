package lockstep.assembler.debug;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import org.jspecify.annotations.Nullable;

/** Follows {@code .file} and {@code .loc}. Lines that it cannot read are ignored, since no program depends on them. */
public final class LineTable {
    private static final Pattern FILE = Pattern.compile("(\\d{1,9})\\s+(?:\"[^\"]*\"\\s+)?\"([^\"]*)\".*");
    private static final Pattern PLACE = Pattern.compile("(\\d{1,9})\\s+(\\d{1,9})\\b.*");

    private final Function<String, Optional<SourceFile>> reader;
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, List<SourceLine>> texts = new HashMap<>();
    private @Nullable SourceLine current;

    /** {@code reader} finds a file by the name that the compiler gave it. */
    public LineTable(Function<String, Optional<SourceFile>> reader) {
        this.reader = reader;
    }

    /** The line of the instructions that follow. */
    public @Nullable SourceLine current() {
        return current;
    }

    public void file(String arguments) {
        Matcher parts = FILE.matcher(arguments);
        if (parts.matches()) {
            names.put(parts.group(1), parts.group(2));
        }
    }

    /** Line 0 is for instructions that belong to no line, and they count to the one before. */
    public void place(String arguments) {
        Matcher parts = PLACE.matcher(arguments);
        String name = parts.matches() ? names.get(parts.group(1)) : null;
        int number = name == null ? 0 : Integer.parseInt(parts.group(2));
        if (name != null && number > 0) {
            List<SourceLine> lines = texts.computeIfAbsent(
                    name, unused -> reader.apply(name).map(SourceFile::lines).orElse(List.of()));
            current = new SourceLine(
                    name, number, number <= lines.size() ? lines.get(number - 1).text() : "", null);
        }
    }
}
