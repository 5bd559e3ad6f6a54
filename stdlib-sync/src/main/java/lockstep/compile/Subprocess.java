package lockstep.compile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import lockstep.source.SourceFile;

/** What a program of the host wrote. It is started with no shell, gets no input, and is ended if it writes too much. */
record Subprocess(int status, String output, String messages, boolean wroteTooMuch) {
    static Subprocess run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command).start();
        try {
            process.getOutputStream().close();
            // Either pipe could fill while only the other was read.
            CompletableFuture<byte[]> reading = CompletableFuture.supplyAsync(
                    () -> read(process.getErrorStream(), process), reader -> new Thread(reader).start());
            byte[] output = read(process.getInputStream(), process);
            byte[] messages = reading.join();
            return new Subprocess(
                    process.waitFor(),
                    new String(output, StandardCharsets.UTF_8),
                    new String(messages, StandardCharsets.UTF_8),
                    Math.max(output.length, messages.length) > SourceFile.MOST_BYTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompilerException("the compiler was interrupted");
        } finally {
            end(process);
        }
    }

    boolean succeeded() {
        return status == 0 && !wroteTooMuch;
    }

    private static byte[] read(InputStream pipe, Process process) {
        try (pipe) {
            byte[] bytes = pipe.readNBytes(SourceFile.MOST_BYTES + 1);
            if (bytes.length > SourceFile.MOST_BYTES) {
                end(process);
            }
            return bytes;
        } catch (IOException closedByTheEnd) {
            return new byte[0];
        }
    }

    private static void end(Process process) {
        if (process.isAlive()) {
            List<ProcessHandle> helpers = process.descendants().toList();
            process.toHandle().destroyForcibly();
            helpers.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
