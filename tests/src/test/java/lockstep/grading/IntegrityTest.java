package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a submission cannot get away with, and what it must not be blamed for. */
class IntegrityTest extends Classroom {
    private static final String ADD = ".globl add\nadd: leal (%rdi,%rsi), %eax; ret\n";
    private static final String TEST = "[[test]]\nname = 'adds'\npoints = 1\nwith = ['driver.s']\n";
    private static final String RUN = TEST + "mode = 'run'\nexpect = { stdout = \"7\\n\", values = { sum = 7 } }\n";

    @BeforeEach
    void writeDriver() {
        write("driver.s", """
.data
sum: .long 0
form: .asciz "%d\\n"
guard: .zero 40
.text
main: pushq %rbx; movl $guard, %edi; call pthread_mutex_lock
movl $3, %edi; movl $4, %esi; call add; movl %eax, sum
movl $form, %edi; movl %eax, %esi; call printf
popq %rbx; xorl %eax, %eax; ret
""");
    }

    @Test
    void feedbackDoesNotQuoteTheCOfATeachersFile() throws IOException {
        write("driver.c", "int main(void) { return add(3, 4) != SECRET; }\n");
        write("driver.s", ".file 1 \"driver.c\"\n.loc 1 1\nmain: pushq %rbx; call add; popq %rbx; ret\n");

        assertThat(failure(
                        TEST + "mode = 'run'\nexpect = { status = 0 }\n", ".file 1 \"driver.c\"\n.loc 1 1\nadd: ud2"))
                .contains("driver.c:1 in main")
                .doesNotContain("SECRET");
    }

    private int scoreOf(String assignment, String source) throws IOException {
        return markOne(assignment, source).get("score").asInt();
    }

    private String failure(String assignment, String source) throws IOException {
        JsonNode results = markOne(assignment, source);
        assertThat(results.get("score").asInt()).isZero();
        return results.at("/tests/0/output").asText();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ADD,
                "add: leal (%rdi,%rsi), %eax; ret",
                ".globl add\nadd: addw a0, a0, a1; ret",
                ".arch rv32\n.globl add\nadd: add a0, a0, a1; ret",
                ADD + ".globl main, sum\nmain: ud2\nsum: .long 0",
                ADD + "unused: call exit",
                "global add\nadd: lea eax, [rdi + rsi] ; for NASM\nret",
                ".globl add\nadd: movl 4(%esp), %eax; addl 8(%esp), %eax; pushl %eax; call abs; popl %ecx; ret",
                ".globl add\nadd: pushq %rbx; leal (%rdi,%rsi), %edi; movq $abs, %rbx; call *%rbx; popq %rbx; ret"
            })
    void aRightAnswerPassesInEitherMode(String source) throws IOException {
        assertThat(scoreOf(RUN + RUN.replace("'run'", "'check'").replace("adds", "always"), source))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "add: leal (%rdi,%rsi), %ebx; movl %ebx, %eax; ret | it changed %rbx",
                "add: addw s3, a0, a1; mv a0, s3; ret | it changed s3",
                "add: addi sp, sp, -16; addw a0, a0, a1; ret | it changed sp or s0",
                "add: xorl %edi, %edi; call exit | must return to its caller",
                "add: xorl %edi, %edi; movl $231, %eax; syscall | must return to its caller",
                "add: li a0, 0; li a7, 93; ecall | must return to its caller",
                "add: nop | must return to its caller",
                "add: xorl %eax, %eax; pushq $0x400000; ret | cannot return to",
                "add: jmp pthread_mutex_unlock | does not allow the library's 'pthread_mutex_unlock'",
                ".weak sem_wait; add: ret; .data; .quad sem_wait | does not allow the library's 'sem_wait'",
                "add: jmp printf+8 | a part of the library",
                "add: movq $printf, %rax; addq $8, %rax; jmp *%rax | cannot jump to"
            })
    void aRoutineMustReturnProperlyAndStayOutOfTheLibrary(String source, String complaint) throws IOException {
        assertThat(failure(TEST + "mode = 'run'\n", source)).contains(complaint);
        assertThat(failure(TEST + "mode = 'check'\n", source)).contains(complaint);
    }

    @Test
    void theTeachersAndTheLibrarysNamesCannotBeReplaced() throws IOException {
        String forger = ".globl add, printf, sum\nadd: xorl %eax, %eax; ret\nprintf: movl $seven, %edi; jmp"
                + " puts\n.data\nseven: .asciz \"7\"\nsum: .long 7\n";
        assertThat(failure(RUN, forger)).contains("expected: \"7\\n\"", "yours:    \"0\\n\"");
        assertThat(failure(TEST + "mode = 'run'\nexpect.values.sum = 7\n", forger))
                .contains("sum is 0, and should be 7");
    }

    @Test
    void aRoutineWithALibraryNameMustBeTheStudents() throws IOException {
        String lock = "[[test]]\nname = 't'\npoints = 1\nmode = 'check'\nlock = 'ticket'\n";
        assertThat(failure(lock, "nop")).contains("must define 'ticket_acquire'");
        assertThat(scoreOf(lock, TICKET.replace("my_", "ticket_"))).isOne();
        assertThat(failure("provide = ['printf']\n" + RUN, ADD)).contains("must define 'printf'");
    }

    @Test
    void argumentsOnTheStackGetThrough() throws IOException {
        write("driver.s", "main: pushq $9; pushq $8; pushq $7; call last; addq $24, %rsp; ret");
        assertThat(markOne(TEST + "mode = 'run'\nexpect.status = 9\n", "last: movl 24(%rsp), %eax; ret")
                        .get("score")
                        .asInt())
                .isOne();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "xchg | XCHGQ %rax, %rbx",
                "jz | je add",
                "lock | lock; incl (%rsp)",
                "amoswap | amoswap.w.aq t0, t0, (sp)",
                "mul | mulw a0, a0, a1"
            })
    void aForbiddenInstructionIsFoundUnderAnyName(String word, String use) throws IOException {
        assertThat(failure("forbid = ['" + word + "']\n" + RUN, ".macro hide\n" + use + "\n.endm\nadd: hide; ret"))
                .contains("work.s:2", "does not allow '" + word + "'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "addw | add a0, a0, a1; ret",
                "sb | sw a0, -4(sp); addw a0, a0, a1; ret",
                "addl | addw a0, a0, a1; ret"
            })
    void aForbiddenInstructionCatchesNoOtherWithALikeName(String word, String body) throws IOException {
        assertThat(scoreOf("forbid = ['" + word + "']\n" + RUN, ".arch rv64\nadd: " + body))
                .isOne();
    }

    @Test
    void aCycleBudgetCountsWhatRunWould() throws IOException {
        write("driver.s", "main: call add; xorl %eax, %eax; ret");
        long cycles = Lockstep.run(folder.resolve("driver.s"), write("add.s", ADD) + " --json -")
                .json()
                .get("cycles")
                .asLong();
        assertThat(scoreOf(TEST + "mode = 'run'\nexpect.cycles = " + cycles, ADD))
                .isOne();
        assertThat(failure(TEST + "mode = 'run'\nexpect.cycles = " + (cycles - 1), ADD))
                .contains("It took " + cycles + " cycles");
    }

    @Test
    void aSearchThatIsCutShortEarnsNothingAndIsFlagged() throws IOException {
        String test = "[[test]]\nname = 't'\npoints = 2\nmode = 'check'\nlock = 'my'\nmax-states = 5\n";
        assertThat(failure(test, TICKET)).startsWith("REVIEW").contains("\ninconclusive");
        assertThat(mark(folder.resolve("a.toml"), folder.resolve("one"))
                        .get("one")
                        .get("remarks"))
                .isEqualTo("REVIEW: 't' is inconclusive");
        assertThat(scoreOf(test + "inconclusive_points = 1", TICKET)).isOne();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ".lcomm big, 1 << 28; add: movl $big, %eax; 1: incb (%rax); addq"
                        + " $4096, %rax; jmp 1b | more than 64 MiB",
                "add: ret; .data; .fill 500000000, 1, 1 | MiB of initial values",
                "add: .rept 1000; .rept 1000; nop; .endr; .endr | more than 50000 instructions"
            })
    void memoryIsLimited(String source, String complaint) throws IOException {
        assertThat(failure(RUN, source)).contains(complaint);
    }

    @Test
    void mistakesInAnAssignmentAreAllListedWithTheirLines() {
        Outcome outcome = grade(write("a.toml", """
submit = "a.s"
alow = ["futex_wait"]
forbid = ["clii"]
[[test]]
name = "t"
points = "six"
mode = "check"
thread = 3
cores = 99
requires = "u"
with = ["absent.s"]
expect = { cycles = 5 }
"""), "--validate");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err())
                .contains(
                        "a.toml:2:1: error: unknown key 'alow'; did you mean 'allow'?",
                        "a.toml:3:1: error: there is no instruction 'clii'",
                        "a.toml:6:1: error: 'points' must be a number",
                        "a.toml:8:1: error: unknown key 'thread' in a test of mode 'check'; did you mean 'threads'?",
                        "a.toml:9:1: error: cores must be from 1 to 64",
                        "a.toml:10:1",
                        "a.toml:11:1: error: cannot read",
                        "a.toml:12:12: error: unknown key 'cycles'");
    }

    @Test
    void whatAWordProcessorPutsInAnAssignmentIsNamed() {
        Outcome outcome = grade(write("a.toml", "title =\u00a0'Locks'\nsubmit = \u201ca.s\u201d\n"), "--validate");
        assertThat(outcome.err())
                .contains("1:8: error: this line has a no-break space", "2:10: error: this line has curly quotes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fair_lock", "semaphore", "riscv_lock"})
    void theExampleAssignmentsAreValid(String name) {
        Outcome outcome = grade(Lockstep.example("assignments/" + name + "/assignment.toml"), "--validate");
        assertThat(outcome.out())
                .contains("10 of 10", "valid: the reference")
                .doesNotContain("does not assemble", "does not link");
        assertThat(outcome.status()).isZero();
    }

    @Test
    void anAssignmentThatPassesAWrongSolutionIsNotValid() {
        write("add.s", ADD);
        Outcome outcome = grade(
                write("a.toml", "submit = 'add.s'\nreference = 'add.s'\nwrong = ['add.s']\n" + RUN), "--validate");
        assertThat(outcome.out()).contains("not valid", "add.s gets full marks");
        assertThat(outcome.status()).isOne();
    }

    @Test
    void aDefinitionForTheDriverLeavesAStudentsOwnNameAlone() throws IOException {
        write("driver.s", ".globl main\nmain: call answer; addl $N, %eax; ret");
        String test = "[[test]]\nname = 't'\npoints = 1\nmode = 'run'\nwith = ['driver.s']\n"
                + "define = { N = 3 }\nexpect = { status = 4 }";
        for (String work :
                List.of(".equ N, 1\nanswer: movl $N, %eax; ret", "answer: movl N, %eax; ret\n.data\nN: .long 1")) {
            assertThat(markOne(test, work).at("/tests/0/status").asText())
                    .as(work)
                    .isEqualTo("passed");
        }
    }

    @Test
    void aForbiddenInstructionCoversItsFormForWords() throws IOException {
        String test = "forbid = ['mul']\n[[test]]\nname = 't'\npoints = 1\nmode = 'run'";
        assertThat(markOne(test, "main: mulw a0, zero, zero; ret").toString()).contains("does not allow 'mul'");
    }

    @Test
    void codeOf32BitsIsHeldToItsOwnConvention() throws IOException {
        assertThat(failure(RUN, ".globl add\nadd: movl 4(%esp), %esi; addl 8(%esp), %esi; movl %esi, %eax; ret"))
                .contains("add broke the calling convention", "%esi");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            syscall => movl $20, %eax; int $0x80
            xchg    => %define SWAP XCHG|SWAP [rdi], eax
            lock    => LOCK inc dword [rdi]
            stos    => rep stosd|mov eax, ecx
            """)
    void noSyntaxHidesAForbiddenInstruction(String word, String lines) throws IOException {
        assertThat(failure("forbid = ['" + word + "']\n" + RUN, "add:\n" + lines.replace('|', '\n') + "\nret"))
                .contains("does not allow '" + word + "'");
    }

    @Test
    void aFileForThePreprocessorReachesOnlyWhatWasHandedIn() throws IOException {
        write("secret.h", "#define SUM 7\n");
        String work = "#include \"%s\"\n.globl add\nadd: movl $SUM, %%eax; ret\n";
        put("class/own/work.S", bytes(work.formatted("sum.h")));
        put("class/own/sum.h", bytes("#define SUM 7\n"));
        put("class/nosy/work.S", bytes(work.formatted(folder.resolve("secret.h"))));

        mark(write("a.toml", "submit = ['work.s']\n" + RUN), folder.resolve("class"));

        assertThat(read("out/results/own.json")).contains("\"passed\"");
        assertThat(read("out/results/nosy.json"))
                .contains("it is not part of the submission")
                .doesNotContain("\"passed\"");
    }
}
