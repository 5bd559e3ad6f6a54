package lockstep.terminal;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import lockstep.request.Refusal;
import lockstep.source.FileErrors;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;
import lockstep.source.WholeFiles;
import org.jspecify.annotations.Nullable;

/** A file that an option names for a result. It is checked before the work starts, and written only after. */
public final class OutputFile {
    private final String option;
    private final Path path;

    public OutputFile(String option, Path path, List<Path> inputs) {
        this(option, path, inputs, false);
    }

    public static Optional<OutputFile> ifGiven(String option, @Nullable Path path, List<Path> inputs) {
        return Optional.ofNullable(path).map(given -> new OutputFile(option, given, inputs));
    }

    /** A file that may be assembly. It may replace only one that Lockstep saved, since any other is somebody's work. */
    public static OutputFile forSource(String option, String name, List<Path> inputs) {
        try {
            return new OutputFile(option, Path.of(name), inputs, true);
        } catch (InvalidPathException e) {
            throw new Refusal(option + ": '" + name + "' is not a possible file name");
        }
    }

    private OutputFile(String option, Path path, List<Path> inputs, boolean isSource) {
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
        if (isSource && Files.isRegularFile(path) && !wasSaved()) {
            throw refusal("it exists, and Lockstep did not write it");
        }
        if (!isSource
                && Files.exists(path)
                && (path.toString().matches("(?i).*\\.(s|asm)")
                        || inputs.stream().anyMatch(this::isSameAs))) {
            throw refusal("that would overwrite a source file");
        }
    }

    public void write(String text, Terminal terminal) {
        write(text.getBytes(StandardCharsets.UTF_8), terminal);
    }

    public void write(byte[] bytes, Terminal terminal) {
        if (isStandardOutput()) {
            Terminal.write(terminal.out(), bytes);
            return;
        }
        try {
            WholeFiles.write(path, bytes);
        } catch (IOException e) {
            throw refusal(FileErrors.reason(e));
        }
    }

    /** Work that writes as it goes. */
    public interface Writing<T> {
        T writeTo(OutputStream out) throws IOException;
    }

    public <T> T stream(Writing<T> work) {
        if (isStandardOutput()) {
            throw refusal("this needs a file");
        }
        try (WholeFiles.Draft draft = new WholeFiles.Draft(path)) {
            T result = work.writeTo(new FilterOutputStream(draft.out()) {
                @Override
                public void write(byte[] bytes, int offset, int length) {
                    try {
                        out.write(bytes, offset, length);
                    } catch (IOException e) {
                        throw refusal(FileErrors.reason(e));
                    }
                }
            });
            draft.commit();
            return result;
        } catch (IOException e) {
            throw refusal(FileErrors.reason(e));
        }
    }

    public boolean isStandardOutput() {
        return path.toString().equals("-");
    }

    /** Whether a second write takes the place of the first, as it does not in a pipe or a device. */
    public boolean canBeRewritten() {
        return !isStandardOutput() && (Files.notExists(path) || Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS));
    }

    private boolean wasSaved() {
        try {
            return SourceFile.read(path).text().matches("(?s)|# lockstep .*");
        } catch (UnreadableSourceException e) {
            return false;
        }
    }

    private boolean isSameAs(Path input) {
        try {
            return Files.isSameFile(path, input);
        } catch (IOException e) {
            // An input that cannot be found is reported when it is read.
            return false;
        }
    }

    private Refusal refusal(String reason) {
        return new Refusal(option + " cannot write " + path + ": " + reason);
    }
}
