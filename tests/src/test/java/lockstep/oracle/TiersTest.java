package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.cache.Geometry;
import lockstep.cpu.Executable;
import lockstep.kernel.Launch;
import lockstep.library.StandardLibrary;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.RunResult;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Scheduling;
import lockstep.machine.observe.Observer;
import lockstep.memory.MemoryModel;
import lockstep.object.ObjectFile;
import lockstep.page.Recording;
import lockstep.report.RunJson;
import lockstep.report.Variable;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.testing.RecordingConsole;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Compiling changes nothing, and nor does recording: not the output, a counter, or the place where a run stops. */
class TiersTest {
    private static final List<String> PIECES = List.of(
            "addq %rax, %rbx",
            "subl $3, %eax",
            "imulq %rbx, %rdx",
            "rolq $5, %rbx",
            "adcq %rdx, %rax",
            "shrb %cl, %al",
            "incw %dx",
            "movq N(%rsi), %rax",
            "movb %bl, N(%rsi)",
            "addl %eax, N(%rsi)",
            "movzwl N+1(%rsi), %edx",
            "lock xaddq %rax, N(%rsi)",
            "xchgl %edx, N(%rsi)",
            "lock cmpxchgl %ebx, N(%rsi)",
            "mfence",
            "rdtsc",
            "cmpl %eax, %ebx; jb 2f; notq %rbx; 2:",
            "cmpb $N/8-50, %bl; jg 2f; notq %rbx; 2: cmpl $N, %eax; jbe 2f; incq %rdx; 2:",
            "cmpb %al, %dl; cmovlq %rbx, %rax",
            "testq %rax, %rax; setle %dl",
            "call helper",
            "leaq helper(%rip), %r8; call *%r8",
            "pushq %rax; popq %rdx",
            "cli; incq %rax; sti",
            "movzbl %bl, %r8d; xorl %edx, %edx; divl %r8d",
            "2: cmpb $7, N(%rsi); je 2b",
            "cvtsi2sdq %rbx, %xmm0; mulsd %xmm0, %xmm1; addsd N(%rsi), %xmm1; movq %xmm1, %rdx",
            "cvtsi2ssl %eax, %xmm2; sqrtss %xmm2, %xmm3; ucomiss %xmm3, %xmm2; jp 2f; cvttss2si %xmm3, %eax; 2:",
            "movupd N(%rsi), %xmm0; divpd %xmm0, %xmm1; movupd %xmm1, N(%rsi)",
            "stmxcsr -8(%rsp); addl -8(%rsp), %eax; addl $0x2000, -8(%rsp); andl $0x7fff, -8(%rsp); ldmxcsr -8(%rsp)",
            "pushfq; popq %rdx");

    private static String run(
            String source, Configuration configuration, int threads, Executable.Tier tier, Observer observer) {
        Diagnostics diagnostics = new Diagnostics();
        ObjectFile object = new Assembler(Map.of(), Includes.FROM_DISK, Optional.empty())
                .assemble(new SourceFile("p.s", source), diagnostics);
        Program program =
                Linker.link(List.of(object), new StandardLibrary(), diagnostics).orElseThrow();
        RecordingConsole console = new RecordingConsole();
        Machine machine = new Machine(program, configuration, console, tier);
        if (observer != Observer.NONE) {
            machine.countContention();
        }
        RunResult result = machine.run(Launch.ofThreads(threads), 3_000_000, observer);
        Variable states = new Variable.InMemory(
                "states", program.symbols().named("states").orElseThrow().value(), 8, 8, 128);
        return console.output + RunJson.of(result, program, List.of(states), machine);
    }

    private static void assertTiersAgree(String source, Configuration configuration, int threads) {
        assertThat(run(source, configuration, threads, Executable.Tier.COMPILED_AT_ONCE, Observer.NONE))
                .isEqualTo(run(source, configuration, threads, Executable.Tier.INTERPRETED, Observer.NONE));
    }

    @Property(tries = 150, seed = "1")
    void randomProgramsOnRandomMachinesRunAlike(@ForAll long seed) {
        Random random = new Random(seed);
        String body = random.ints(4 + random.nextInt(20), 0, PIECES.size())
                .mapToObj(piece -> PIECES.get(piece).replace("N", "" + 8 * random.nextInt(100)))
                .collect(Collectors.joining("\n"));
        String source = """
                .data
                states: .zero 1024
                .text
                helper: xorq %%rbx, 16(%%rsi); ret
                main: leaq states(%%rip), %%rsi; leaq 12345(%%rdi), %%rbx; movl $150, %%ecx
                1: %s
                decl %%ecx; jnz 1b
                lock addq %%rax, (%%rsi); lock addq %%rbx, 8(%%rsi); lock addq %%rdx, 24(%%rsi)
                """.formatted(body);
        Configuration standard = Configuration.STANDARD;
        Configuration configuration = new Configuration(
                1 + random.nextInt(4),
                MemoryModel.values()[random.nextInt(2)],
                1 + random.nextInt(16),
                random.nextBoolean() ? standard.l1() : new Geometry(256, 2, 32 << random.nextInt(3)),
                standard.l2(),
                Map.of(),
                1 + random.nextInt(random.nextBoolean() ? 50 : 5000),
                seed,
                random.nextInt(5) == 0,
                random.nextInt(4) == 0 ? new Scheduling.ByCount(1 + random.nextInt(40)) : new Scheduling.ByTimer());

        int threads = 1 + random.nextInt(4);
        assertTiersAgree(source, configuration, threads);
        assertThat(run(
                        source,
                        configuration,
                        threads,
                        Executable.Tier.COMPILED_WHEN_HOT,
                        new Recording(configuration.cores())))
                .as("recorded")
                .isEqualTo(run(source, configuration, threads, Executable.Tier.INTERPRETED, Observer.NONE));
        assertThat(run(source, configuration, threads, Executable.Tier.COMPILED_AT_ONCE, new Observer() {}))
                .as("with contention counted")
                .isEqualTo(run(source, configuration, threads, Executable.Tier.INTERPRETED, Observer.NONE));
    }

    @Test
    void everyInstructionIsCompiledAsItIsInterpreted() {
        X86Cases generator = new X86Cases(4);
        List<X86Case> cases =
                Stream.generate(generator::round).limit(4).flatMap(List::stream).toList();

        assertTiersAgree(X86Case.program(cases), Configuration.STANDARD, 1);
    }
}
