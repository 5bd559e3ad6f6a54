package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lockstep.request.Refusal;
import lockstep.source.FileErrors;
import lockstep.source.WholeFiles;
import lockstep.terminal.Terminal;
import lockstep.text.PlainText;
import lockstep.text.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code lockstep examples}. */
@Command(
        name = "examples",
        description = "List the example programs and assignments, or copy them to a folder.",
        footer = {"", "Example:", "  lockstep examples my-examples"})
final class ExamplesCommand implements Action {
    private static final int NAME_WIDTH = 32;
    private static final int WIDTH = 80;

    private final Terminal terminal;

    @Parameters(
            arity = "0..1",
            paramLabel = "DIR",
            description = "Where to copy them. A file that is there already is kept.")
    private @Nullable Path destination;

    ExamplesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int perform() {
        Map<String, byte[]> files = Installation.examples();
        try {
            terminal.print(destination == null ? list(files) : copy(files, destination));
            return 0;
        } catch (IOException e) {
            throw new Refusal("cannot copy the examples to " + destination + ": " + FileErrors.reason(e));
        }
    }

    private static String list(Map<String, byte[]> files) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            String name = file.getKey();
            boolean isAssignment = name.startsWith("assignments");
            if (isAssignment ? name.endsWith("README.md") : name.endsWith(".s") || name.endsWith(".c")) {
                String about = new String(file.getValue(), StandardCharsets.UTF_8)
                        .lines()
                        .findFirst()
                        .orElse("")
                        .replaceFirst("^(#|//|/\\*) *", "")
                        .replaceFirst("[.:,] .*|[.:,]$", "");
                String line =
                        PlainText.left((isAssignment ? name.replace("README.md", "") : name) + " ", NAME_WIDTH) + about;
                text.append(line.length() > WIDTH ? line.substring(0, line.lastIndexOf(' ', WIDTH - 4)) + " ..." : line)
                        .append('\n');
            }
        }
        return text + "\n'lockstep examples DIR' copies them. Each opens with commands to try.\n";
    }

    private static String copy(Map<String, byte[]> files, Path folder) throws IOException {
        int kept = 0;
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path copy = folder.resolve(file.getKey());
            if (Files.exists(copy)) {
                kept++;
            } else {
                Files.createDirectories(requireNonNull(copy.toAbsolutePath().getParent()));
                WholeFiles.write(copy, file.getValue());
            }
        }
        return "Copied " + Wording.count(files.size() - kept, "file") + " to " + folder
                + (kept == 0 ? "" : ", and kept " + kept + (kept == 1 ? " that was there" : " that were there"))
                + ". Start with README.md.\n";
    }
}
