package lockstep.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** A base for tests that write programs to a folder of their own. */
public abstract class Workspace {
    @TempDir(factory = EvenFolders.class)
    protected Path folder;

    protected Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected Outcome run(String source) {
        return run(source, "");
    }

    protected Outcome run(String source, String options) {
        return command("run", source, options, "");
    }

    /** Runs a command on a file whose name matters. Reports leave out its folder. */
    protected Outcome onFile(String command, String name, String source, String options) {
        Outcome outcome = Lockstep.command(command, write(name, source), options);
        return new Outcome(
                outcome.status(),
                outcome.out().replace(folder + "/", "").getBytes(StandardCharsets.UTF_8),
                outcome.err().replace(folder + "/", ""));
    }

    /** Runs a command on a file called p.s. Messages call it that, without its folder. */
    protected Outcome command(String name, String source, String options, String input) {
        List<String> arguments =
                new ArrayList<>(List.of(name, write("p.s", source).toString()));
        arguments.addAll(Lockstep.words(options));
        Outcome outcome = Lockstep.command(arguments, input.getBytes(StandardCharsets.UTF_8));
        return new Outcome(outcome.status(), outcome.bytes(), outcome.err().replace(folder + "/", ""));
    }
}
