package lockstep.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lockstep.cli.Main;
import lockstep.terminal.Terminal;

/** Runs Lockstep's command line inside the test's own process. */
public final class Lockstep {
    public static final Path ROOT = Path.of(System.getProperty("lockstep.root", "."));

    private Lockstep() {}

    public static Outcome command(List<String> arguments, byte[] input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(arguments, new Terminal(new ByteArrayInputStream(input), out, err, false));
        return new Outcome(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }

    /** Runs a command on a file, with options parted by spaces. */
    public static Outcome command(String name, Path file, String options) {
        List<String> arguments = new ArrayList<>(List.of(name, file.toString()));
        arguments.addAll(words(options));
        return command(arguments, new byte[0]);
    }

    public static Outcome run(Path file, String options) {
        return command("run", file, options);
    }

    public static Path example(String name) {
        return ROOT.resolve("asm-programs").resolve(name);
    }

    public static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split(" +"));
    }
}
