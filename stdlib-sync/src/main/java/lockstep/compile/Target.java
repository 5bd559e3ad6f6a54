package lockstep.compile;

import java.util.List;
import java.util.Set;
import lockstep.isa.x86.X86;
import lockstep.object.Spelling;

/** A processor that C is compiled for. */
enum Target {
    X86(Spelling.X86, "x86-64", "x86_64-linux-gnu", "__x86_64__"),
    RV64(Spelling.RV64, "64-bit RISC-V", "riscv64-linux-gnu", "__riscv");

    final Spelling spelling;
    final String title;
    final String triple;
    private final String macro;

    Target(Spelling spelling, String title, String triple, String macro) {
        this.spelling = spelling;
        this.title = title;
        this.triple = triple;
        this.macro = macro;
    }

    static Target of(Spelling spelling) {
        return switch (spelling) {
            case X86 -> X86;
            case RV64 -> RV64;
            case RV32, OSTEP, I386 ->
                throw new CompilerException("C is compiled for --arch x86 or rv64, and not for " + spelling.label()
                        + "; a file of assembly beside it can say '.arch " + spelling.label() + "' itself");
        };
    }

    /** Whether a compiler that defines these macros writes for this processor, and in Linux's way. */
    boolean suits(Set<String> macros) {
        return macros.containsAll(List.of(macro, "__LP64__", "__ELF__"));
    }

    /** In the order in which they are tried. */
    List<String> usualCompilers() {
        return switch (this) {
            case X86 -> List.of("gcc", "clang", "x86_64-linux-gnu-gcc", "x86_64-elf-gcc", "cc");
            case RV64 ->
                List.of(
                        "riscv64-linux-gnu-gcc",
                        "riscv64-unknown-linux-gnu-gcc",
                        "riscv64-unknown-elf-gcc",
                        "riscv64-elf-gcc",
                        "clang",
                        "gcc");
        };
    }

    /** Some distributions' compilers assume vector extensions, which Lockstep does not have. */
    List<String> options() {
        return switch (this) {
            case X86 -> List.of("-march=x86-64", "-mcx16", "-fcf-protection=none");
            case RV64 -> List.of("-march=rv64gc", "-mabi=lp64d");
        };
    }

    String whatToInstall() {
        return switch (this) {
            case X86 ->
                "install clang (Debian, Ubuntu: apt install clang; macOS: xcode-select --install),"
                        + " or gcc on x86 Linux";
            case RV64 ->
                "install one (Debian, Ubuntu: apt install gcc-riscv64-linux-gnu;"
                        + " macOS: brew install riscv64-elf-gcc)";
        };
    }
}
