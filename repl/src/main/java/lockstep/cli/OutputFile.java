package lockstep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lockstep.source.FileErrors;

/** A file that an option names for a result. It is checked before the work starts, and written only after. */
final class OutputFile {
    private final String option;
    private final Path path;

    OutputFile(String option, Path path, List<Path> inputs) {
        this.option = option;
        this.path = path;
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path)) {
            throw refusal("it is a folder");
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw refusal("its folder does not exist");
        }
        if (!isStandardOutput() && !Files.isWritable(Files.exists(path) ? path : folder)) {
            throw refusal("permission denied");
        }
        if (Files.exists(path)
                && (path.toString().matches("(?i).*\\.(s|asm)")
                        || inputs.stream().anyMatch(this::isSameAs))) {
            throw refusal("that would overwrite a source file");
        }
    }

    void write(String text, Terminal terminal) {
        if (isStandardOutput()) {
            terminal.print(text);
            return;
        }
        try {
            Files.writeString(path, text);
        } catch (IOException e) {
            throw refusal(FileErrors.reason(e));
        }
    }

    boolean isStandardOutput() {
        return path.toString().equals("-");
    }

    private boolean isSameAs(Path input) {
        try {
            return Files.isSameFile(path, input);
        } catch (IOException e) {
            // An input that cannot be found is reported when it is read.
            return false;
        }
    }

    private UsageException refusal(String reason) {
        return new UsageException(option + " cannot write " + path + ": " + reason);
    }
}
