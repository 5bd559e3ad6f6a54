package lockstep.oracle;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;

/** Builds and runs files of assembly with the host's tools: NASM or gcc, by their endings, and ld. */
record NativeAssembly(Path folder, int bits) {
    Outcome run(Path... sources) {
        Tools.require("gcc", "ld", "nasm", "qemu-i386");
        Path binary = folder.resolve("native");
        List<Object> link =
                new ArrayList<>(List.of("ld -z noexecstack -m", bits == 32 ? "elf_i386" : "elf_x86_64", "-o", binary));
        Stream.of(sources).map(this::assemble).forEach(link::add);
        Tools.succeed(link.toArray());
        // Not every kernel runs 32-bit programs.
        return Tools.execute(
                bits == 32 ? List.of("qemu-i386", binary.toString()) : List.of(binary.toString()), new byte[0]);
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
