package lockstep.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Programs of the host, which serve as oracles. */
public final class Tools {
    private static final int MOST_MINUTES = 20;

    private Tools() {}

    /** Skips the test unless the host is x86-64 Linux with these programs. */
    public static void require(String... programs) {
        boolean isX86Linux = System.getProperty("os.arch").equals("amd64")
                && System.getProperty("os.name").equals("Linux");
        assumeTrue(isX86Linux, "the oracle is an x86-64 processor under Linux, and this host is not one");
        for (String program : programs) {
            assumeTrue(isInstalled(program), program + " is not installed");
        }
    }

    public static boolean isInstalled(String program) {
        return find(program).isPresent();
    }

    public static Optional<Path> find(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static Outcome execute(List<String> command, byte[] input) {
        try {
            Path in = Files.write(Files.createTempFile("lockstep", ".in"), input);
            Path out = Files.createTempFile("lockstep", ".out");
            Path err = Files.createTempFile("lockstep", ".err");
            Process process = new ProcessBuilder(command)
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
                    throw new IllegalStateException(command + " did not finish");
                }
                return new Outcome(
                        process.exitValue(),
                        Files.readAllBytes(out),
                        new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
            } finally {
                process.destroyForcibly();
                for (Path file : List.of(in, out, err)) {
                    Files.delete(file);
                }
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(command + " could not be run", e);
        }
    }

    /** Runs a command that must succeed. Strings are split at spaces, and paths are not. */
    public static Outcome succeed(Object... parts) {
        List<String> command = new ArrayList<>();
        for (Object part : parts) {
            command.addAll(part instanceof String text ? Lockstep.words(text) : List.of(part.toString()));
        }
        Outcome outcome = execute(command, new byte[0]);
        if (outcome.status() != 0) {
            throw new IllegalStateException(command + " failed with " + outcome.status() + ":\n" + outcome.err());
        }
        return outcome;
    }

    /** The files with an ending, in and below a folder of the project, in order. */
    public static List<Path> filesIn(String folder, String ending) {
        try (Stream<Path> files = Files.walk(Lockstep.ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
