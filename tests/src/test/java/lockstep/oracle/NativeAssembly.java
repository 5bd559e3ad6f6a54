package lockstep.oracle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;

/** Builds and runs files of assembly with the host's tools: NASM or gcc, by their endings, and ld. */
record NativeAssembly(Path folder, int bits) {
    Outcome run(Path... sources) {
        List<String> command = new ArrayList<>(isEmulated() ? List.of("qemu-i386") : List.of());
        command.add(link(sources).toString());
        return Tools.execute(command, new byte[0]);
    }

    /** Not every kernel runs 32-bit programs. */
    boolean isEmulated() {
        try {
            Path source = Files.writeString(
                    folder.resolve("probe.s"), ".globl _start\n_start: movl $1, %eax; movl $5, %ebx; int $0x80\n");
            return bits == 32
                    && Tools.execute(List.of("env", link(source).toString()), new byte[0])
                                    .status()
                            != 5;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path link(Path... sources) {
        Tools.require("gcc", "ld", "nasm", "qemu-i386");
        Path binary = folder.resolve("native");
        List<Object> link =
                new ArrayList<>(List.of("ld -z noexecstack -m", bits == 32 ? "elf_i386" : "elf_x86_64", "-o", binary));
        Stream.of(sources).map(this::assemble).forEach(link::add);
        Tools.succeed(link.toArray());
        return binary;
    }

    Path assemble(Path source) {
        Path object = folder.resolve(source.getFileName() + ".o");
        if (source.toString().endsWith(".asm")) {
            Tools.succeed("nasm -f elf" + bits, "-I", source.getParent(), source, "-o", object);
        } else {
            Tools.succeed("gcc -c -m" + bits, source, "-o", object);
        }
        return object;
    }
}
