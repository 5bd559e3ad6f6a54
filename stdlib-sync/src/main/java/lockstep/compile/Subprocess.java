package lockstep.compile;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import lockstep.source.SourceFile;

/** What a program of the host wrote. It is started with no shell, gets no input, and is ended if it writes too much. */
record Subprocess(int status, String output, String messages) {
    static Subprocess run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command).start();
        try {
            process.getOutputStream().close();
            // Either pipe could fill while only the other was read.
            CompletableFuture<String> messages = CompletableFuture.supplyAsync(
                    () -> read(process.getErrorStream(), process), reader -> new Thread(reader).start());
            String output = read(process.getInputStream(), process);
            return new Subprocess(process.waitFor(), output, messages.join());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompilerException("the compiler was interrupted");
        } finally {
            end(process);
        }
    }

    boolean succeeded() {
        return status == 0 && !wroteTooMuch();
    }

    boolean wroteTooMuch() {
        return Math.max(output.length(), messages.length()) > SourceFile.MOST_BYTES;
    }

    private static String read(InputStream pipe, Process process) {
        try (pipe) {
            byte[] bytes = pipe.readNBytes(SourceFile.MOST_BYTES + 1);
            if (bytes.length > SourceFile.MOST_BYTES) {
                end(process);
            }
            return new String(bytes, StandardCharsets.UTF_8);
        } catch (IOException closedByTheEnd) {
            return "";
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
