package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.cache.Geometry;
import lockstep.check.Checker;
import lockstep.check.Verdict;
import lockstep.check.scenario.Scenario;
import lockstep.cpu.Executable;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.core.Configuration;
import lockstep.machine.observe.Observer;
import lockstep.memory.MemoryModel;
import lockstep.object.ObjectFile;
import lockstep.report.Variable;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** On small random programs, the reductions hide nothing, and the search misses nothing that a run can do. */
class ReductionsTest {
    private static final List<String> PIECES = List.of(
            "movl $1, A",
            "movl %ebx, A",
            "movl A, %ebx",
            "addl A, %ebx",
            "incl A",
            "lock xaddl %ebx, A",
            "xchgl %ebx, A",
            "mfence",
            "movb $2, A+1",
            "cli; incl A; sti",
            "pushq %rbx; movl A, %ebx; popq %rcx; addl %ecx, %ebx",
            "call helper",
            "cmpl $1, A; jne 1f; incl %ebx; 1:",
            "1: cmpl $1, A; je 1b",
            "assert_eq $0, A",
            "movq %rsp, pointer",
            "movq pointer, %rax; incl 8(%rax)",
            "addl 8(%rsp), %ebx",
            "lr.w %eax, A; sc.w %ebx, %ebx, A");

    private static String program(Random random) {
        Supplier<String> thread = () -> random.ints(2 + random.nextInt(2), 0, PIECES.size())
                .mapToObj(piece -> PIECES.get(piece).replace("A", random.nextBoolean() ? "x" : "y"))
                .collect(Collectors.joining("\n", "", "\njmp end\n"));
        return ".data\nx: .long 0\ny: .long 0\nout: .long 0, 0\npointer: .quad spare\nspare: .quad 0, 0\n.text\n"
                + "helper: movl %ebx, -4(%rsp)\nmovl x, %ebx\naddl -4(%rsp), %ebx\nret\n"
                + "main: pushq $3\npushq $0\ntestl %edi, %edi\njz first\n" + thread.get() + "first:\n" + thread.get()
                + "end: movl %ebx, out(,%rdi,4)\n";
    }

    private static Verdict check(Scenario question, boolean reduces) {
        long x = question.program().symbols().named("x").orElseThrow().value();
        Variable words = new Variable.InMemory("words", x, 4, 4, 4);
        return Checker.check(
                question,
                new Checker.Settings(
                        Checker.Limits.of(1_000_000),
                        reduces,
                        true,
                        0,
                        Console.NONE,
                        new BitSet(),
                        state -> List.of(words.values(state)),
                        states -> {}));
    }

    @Property(tries = 200, seed = "1")
    void verdictsAndOutcomesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        String source = program(random);
        Diagnostics diagnostics = new Diagnostics();
        ObjectFile object = new Assembler(Map.of(), Includes.FROM_DISK, Optional.empty())
                .assemble(new SourceFile("p.s", source), diagnostics);
        Program program =
                Linker.link(List.of(object), Library.EMPTY, diagnostics).orElseThrow();
        MemoryModel model = random.nextInt(3) == 0 ? MemoryModel.SC : MemoryModel.TSO;
        boolean oneCore = random.nextInt(4) == 0;
        Scenario question = new Scenario(
                program, Launch.ofThreads(2), model, 16, oneCore ? 1 : Scenario.A_CORE_EACH, Optional.empty(), false);

        Verdict reduced = check(question, true);
        Verdict whole = check(question, false);

        assertThat(whole.cutShort()).isEmpty();
        assertThat(reduced.counterexample().map(found -> found.violation().kind()))
                .as(source)
                .isEqualTo(whole.counterexample().map(found -> found.violation().kind()));
        if (whole.isVerified()) {
            assertThat(reduced.outcomes()).as(source).containsExactlyInAnyOrderElementsOf(whole.outcomes());
            for (int run = 0; run < 8; run++) {
                assertThat(reduced.outcomes()).as(source).contains(runOnce(question, oneCore, run));
            }
        }
    }

    private static Verdict.Outcome runOnce(Scenario question, boolean oneCore, int seed) {
        Configuration standard = Configuration.STANDARD;
        Configuration configuration = new Configuration(
                oneCore ? 1 : 2,
                question.model(),
                16,
                standard.l1(),
                new Geometry(1 << 16, 4, 64),
                Map.of(),
                1 + 20 * seed,
                seed,
                false,
                standard.scheduling());
        Machine machine = new Machine(question.program(), configuration, Console.NONE, Executable.Tier.INTERPRETED);
        int status = machine.run(question.launch(), 10_000_000, Observer.NONE)
                .ending()
                .status();
        long x = question.program().symbols().named("x").orElseThrow().value();
        return new Verdict.Outcome("", status, List.of(new Variable.InMemory("words", x, 4, 4, 4).values(machine)));
    }
}
