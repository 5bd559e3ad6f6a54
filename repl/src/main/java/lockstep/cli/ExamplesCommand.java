package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
    private static final String FOLDER = "lockstep/examples";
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
        Path home = Installation.home();
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
            Path root = jar == null ? home.resolve(FOLDER) : jar.getPath(FOLDER);
            try (Stream<Path> all = Files.walk(root)) {
                List<Path> files = all.filter(Files::isRegularFile).sorted().toList();
                terminal.print(destination == null ? list(root, files) : copy(root, files, destination));
            }
            return 0;
        } catch (IOException e) {
            throw new Refusal("cannot copy the examples to " + destination + ": " + FileErrors.reason(e));
        }
    }

    private static String list(Path root, List<Path> files) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path file : files) {
            String name = root.relativize(file).toString();
            boolean isAssignment = name.startsWith("assignments");
            if (isAssignment ? name.endsWith("README.md") : name.endsWith(".s") || name.endsWith(".c")) {
                String about = Files.readAllLines(file)
                        .get(0)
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

    private static String copy(Path root, List<Path> files, Path folder) throws IOException {
        int kept = 0;
        for (Path file : files) {
            Path copy = folder.resolve(root.relativize(file).toString());
            if (Files.exists(copy)) {
                kept++;
            } else {
                Files.createDirectories(requireNonNull(copy.toAbsolutePath().getParent()));
                WholeFiles.write(copy, Files.readAllBytes(file));
            }
        }
        return "Copied " + Wording.count(files.size() - kept, "file") + " to " + folder
                + (kept == 0 ? "" : ", and kept " + kept + " that were there") + ". Start with README.md.\n";
    }
}
