package lockstep.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import lockstep.assembler.Assembler;
import lockstep.library.StandardLibrary;
import lockstep.link.Instruction;
import lockstep.link.Linker;
import lockstep.link.Names;
import lockstep.link.Program;
import lockstep.link.debug.CallFrame;
import lockstep.link.debug.Part;
import lockstep.link.debug.Type;
import lockstep.link.debug.Variable;
import lockstep.object.ObjectFile;
import lockstep.object.Section;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Variables go by the names that their source gives them. The compiler's own {@code &} is the oracle. */
class NamesTest extends Workspace {
    private static final Path SOURCE = Lockstep.ROOT.resolve("tests/src/test/debug/names.c");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gcc -O0",
                "gcc -O2",
                "gcc -O0 -gdwarf-4",
                "gcc -O2 -gdwarf-4",
                "gcc -O2 -g3 -ffunction-sections -fcommon",
                "clang -O0",
                "clang -O2",
                "clang -O0 -gdwarf-4",
                "clang -O2 -gdwarf-4 -ffunction-sections",
                "riscv64-linux-gnu-gcc -O0 -fno-pie",
                "riscv64-linux-gnu-gcc -O2 -fno-pie",
                "riscv64-linux-gnu-gcc -O2 -gdwarf-4"
            })
    void everyAddressIsNamedByTheExpressionThatGaveIt(String compiler) throws IOException {
        Path assembly = compile(compiler);
        Program program = link(Files.readString(assembly));
        Names names = program.names();
        List<String> lines = Lockstep.run(assembly, "").out().lines().toList();

        assertThat(lines).hasSizeBetween(23, 24);
        for (String line : lines) {
            List<String> words = Lockstep.words(line);
            long at = Long.parseLong(words.get(2));
            int size = Integer.parseInt(words.get(3));
            Instruction call = program.code().instructionAt(Long.parseLong(words.get(4)) - Section.INSTRUCTION_BYTES);
            Optional<String> name = switch (words.get(0)) {
                case "global" -> Optional.of(names.global(at, size));
                case "thread" -> names.threadLocal(at, size);
                default -> names.local(call, at, size);
            };
            assertThat(name).as(line).contains(words.get(1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang", "riscv64-linux-gnu-gcc"})
    void aNameGivesItsPlaceAndType(String compiler) throws IOException {
        Program program = link(Files.readString(compile(compiler)));
        Names names = program.names();
        long routine = program.symbols().named("locals").orElseThrow().value();
        Instruction entry = program.code().instructionAt(routine);
        Variable top = names.variable("top", entry).orElseThrow();
        Variable args = names.variable("args", entry).orElseThrow();
        Variable bytes = names.variable("bytes").orElseThrow();

        assertThat(top.location())
                .isEqualTo(program.symbols().named("top").orElseThrow().value());
        assertThat(Part.of(((Type.Pointer) top.type()).target(), 8, 8).behind("top"))
                .isEqualTo("top->next");
        assertThat(bytes.type()).isEqualTo(new Type.Array(new Type.Integral(1, false, true), 3, 3));
        assertThat(bytes.nameOf(bytes.location(), 2)).isEqualTo("bytes[0..1]");
        assertThat(args.storage()).isEqualTo(Variable.Storage.FRAME);
        assertThat(args.nameOfTarget(args.location() + 12)).isEqualTo("args[1]");
        assertThat(names.variable("second", entry)).isEmpty();
        assertThat(names.global(names.variable("mixed").orElseThrow().location() + 17, 1))
                .isEqualTo("mixed.high");
        assertThat(names.callFrame(entry))
                .contains(new CallFrame(
                        CallFrame.Base.STACK_POINTER, program.spelling().isRiscV() ? 0 : 8));
    }

    @Test
    void damagedDebugDataAtWorstLosesNames() throws IOException {
        List<String> lines = Files.readAllLines(compile("gcc -O2"));
        int start = lines.indexOf(".Ldebug_info0:");
        Random random = new Random(1);
        Set<String> seen = new HashSet<>();
        for (int round = 0; round < 60; round++) {
            List<String> damaged = new ArrayList<>(lines);
            for (int i = 0; i <= round % 8; i++) {
                int index = start + random.nextInt(lines.size() - start);
                damaged.set(index, lines.get(index).replaceFirst("\\s0x\\w+", " " + random.nextInt(256)));
            }
            Program program = link(String.join("\n", damaged));
            seen.add(program.names()
                    .global(program.symbols().named("grid").orElseThrow().value() + 20, 4));
        }

        assertThat(seen).contains("grid[1][2]", "grid+20");
    }

    @Test
    void aTypeThatContainsItselfIsNoType() {
        Program program = link("""
                main: ret
                .data
                x: .quad 0
                .section .debug_abbrev
                .byte 1, 0x11, 1, 0, 0,  2, 0x16, 0, 0x49, 0x11, 0, 0,  3, 0x34, 0, 3, 8, 0x49, 0x11, 2, 0x18, 0, 0,  0
                .section .debug_info
                .long .Lend - .Lstart
                .Lstart: .byte 5, 0, 1, 8, 0, 0, 0, 0,  1,  2, 13,  3, 0x79, 0, 13, 9, 3
                .quad x
                .Lend:
                """);

        assertThat(program.names()
                        .global(program.symbols().named("x").orElseThrow().value() + 4, 4))
                .isEqualTo("x+4");
    }

    private Path compile(String compiler) {
        Tools.require(Lockstep.words(compiler).get(0));
        Path assembly = folder.resolve("names.s");
        Tools.succeed(compiler.replaceFirst("$| ", " -g "), "-S", SOURCE, "-o", assembly);
        return assembly;
    }

    private static Program link(String assembly) {
        Diagnostics diagnostics = new Diagnostics();
        ObjectFile object = new Assembler(Map.of(), Includes.FROM_DISK, Optional.empty())
                .assemble(new SourceFile("names.s", assembly), diagnostics);
        return Linker.link(List.of(object), new StandardLibrary(), diagnostics).orElseThrow();
    }
}
