package lockstep.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.library.StandardLibrary;
import lockstep.object.Symbol;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** 32-bit x86: how it is told from 64-bit code, and how it meets the harnesses and the library. */
class I386Test extends Workspace {
    private static final String LOCK = """
            spin_lock:
                movl 4(%esp), %edx
            1:  movl $1, %eax
                xchgl %eax, (%edx)
                testl %eax, %eax
                jnz 1b
                ret
            spin_unlock:
                movl 4(%esp), %edx
                movl $0, (%edx)
                ret
            """;

    private static final String COUNTER = """
            section .data
            count:  dd 0
            guard:  times 24 db 0
            child:  dd 0
            result: dd 0, -1
            section .text
            work:   push guard
                    call pthread_mutex_lock
                    inc dword [count]
                    call pthread_mutex_unlock
                    pop eax
                    mov eax, [esp + 4]
                    ret
            main:   push 40
                    push work
                    push 0
                    push child
                    call pthread_create
                    call work
                    push result
                    push dword [child]
                    call pthread_join
                    add esp, 24
                    mov eax, [result]
                    add eax, [count]
                    and eax, [result + 4]
                    ret
            """;

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            pushl $0; popl %eax                  => 4
            push $0; movl %esp, %eax; pop %ecx   => 4
            movl 4(%esp), %eax                   => 4
            .code32                              => 4
            .arch i386                           => 4
            movl %edi, %eax                      => 8
            movl %esp, %eax                      => 8
            """)
    void theTextTellsTheWidth(String lines, int slot) {
        String source = "main: " + lines + "\n call 1f\n1: movl %esp, %ecx"
                + "\n call 2f\n2: subl %esp, %ecx\n"
                + "movl %ecx, size\n movl $size, %edi\n movl (%edi), %ebx\n movl $252, %eax\n int $SYSTEM\n"
                + ".equ SYSTEM, 0x80\n.data\nsize: .long 0";

        assertThat(run(source).status()).isEqualTo(slot);
    }

    /** In each text, a bar ends a line. Each program ends with its count of arguments. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "main: enter 0, 0|mov eax, [8 + ebp]|leave|ret",
                ".equ COUNT, 8|main: enter $0, $0|movl COUNT(%ebp), %eax|leave|ret",
                "%define ARGUMENT(n) esp + 4*n|main: mov eax, [ARGUMENT(1)]|ret",
                "%ifdef WIDE|bits 64|%else|bits 32|%endif|main: mov eax, [esp + 4]|ret",
                "%ifdef NARROW|bits 32|%endif|main: mov eax, edi|%if 1|push rax|pop rax|%endif|ret",
                "%macro unused 0|push rax|%endmacro|main: mov eax, [esp + 4]|ret"
            })
    void theWidthIsThatOfWhatIsAssembled(String text) {
        Outcome outcome = run(text.replace('|', '\n'), "-- one two");

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isEqualTo(3);
    }

    /**
     * Each object has the size and alignment that glibc gives it. That is 4 bytes, so a 64-bit atomic on it is pointed
     * out. A bar parts the calls.
     */
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            pthread_mutex       => 24 => init, 0|lock|unlock|trylock|unlock|destroy
            sem                 => 16 => init, 0, 1|wait|post|trywait|destroy
            pthread_cond        => 48 => init, 0|signal|broadcast|destroy
            pthread_rwlock      => 32 => init, 0|rdlock|unlock|wrlock|unlock|destroy
            pthread_barrier     => 20 => init, 0, 1|wait|wait|destroy
            pthread_attr        => 36 => init|setstacksize, 65536|setguardsize, 8192|setschedpolicy, 1|destroy
            pthread_mutexattr   => 4  => init|settype, 1|setpshared, 1|setprotocol, 1|destroy
            pthread_condattr    => 4  => init|setclock, 1|setpshared, 1|destroy
            pthread_barrierattr => 4  => init|setpshared, 1|destroy
            mtx                 => 24 => init, 1|lock|lock|unlock|unlock|destroy
            """)
    void anObjectOfTheLibraryFitsInItsSize(String kind, int size, String calls) {
        String source = """
                %%macro use 1-3 0, 0
                        push %%3
                        push %%2
                        push object
                        call %s_%%1
                        add esp, 12
                %%endmacro
                section .data align=64
                        times 60 db 0
                object: times %d db 0
                after:  times 32 db 0x55
                section .text
                main:   %s
                        mov ecx, 32
                .next:  movzx eax, byte [after + ecx - 1]
                        sub eax, 0x55
                        loopz .next
                        ret
                """.formatted(kind, size, "use " + calls.replace("|", "\nuse "));

        Outcome outcome = run(source, "--sanitize");

        assertThat(outcome.err().lines().filter(line -> line.startsWith("p.s:")))
                .allMatch(line -> line.contains("misaligned"));
        assertThat(outcome.status()).isZero();
    }

    @Test
    void itCanUseTheThreadsOfC11() {
        String source = """
                work:   movl 4(%esp), %eax
                        ret
                main:   pushl $40; pushl $work; pushl $child; call thrd_create
                        pushl $result; pushl child; call thrd_join
                        addl $20, %esp
                        movl result, %eax
                        addl after, %eax
                        ret
                        .data
                result: .long 0
                child:  .long 0
                after:  .long 2
                """;

        assertThat(run(source).status()).isEqualTo(42);
    }

    @Test
    void aStackArgumentInCodeOf64BitsGetsAWarning() {
        assertThat(run("main: movl 4(%esp), %eax\n xorq %rax, %rax\n ret").err())
                .contains("p.s:1:12: warning", "read as 64-bit");
        assertThat(run("main: movl 4(%esp), %eax\n ret", "--arch x86").err()).contains("read as 64-bit");
        assertThat(run("main: xorq %rax, %rax", "--arch i386").err()).contains("'%rax' is for 64-bit code");
    }

    @Test
    void aFileThatCouldBeForEitherGoesWithTheOthers() {
        Path helper = write("helper.s", ".globl next\nnext: incl %eax\n ret");

        assertThat(run("main: pushl $6; popl %eax; call next; ret", helper.toString())
                        .status())
                .isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            nop                        => 32-bit code gets its arguments on the stack
            movl $0, 4(%esp)           => verified
            movl $0, %esi              => changed %esi
            movl $0, %ebx              => changed %ebx
            movl $0, 20(%esp)          => wrote over its caller's frame
            ret $4                     => the stack pointer 4 bytes from where it was
            """)
    void theHarnessHoldsALockToItsConvention(String extra, String expected) {
        String source = LOCK.replace("jnz 1b", "jnz 1b; " + extra);

        assertThat(command("check", source, "--lock spin", "").prose()).contains(expected);
    }

    @Test
    void aLockThatLooksInRegistersForItsArgumentIsNotVerified() {
        String source = LOCK.replaceFirst("4\\(%esp\\)", "%edi");

        assertThat(command("check", source, "--lock spin", "").status()).isEqualTo(1);
    }

    @Test
    void aRacyLockFails() {
        String source = LOCK.replace("xchgl %eax, (%edx)", "movl (%edx), %eax; movl $1, (%edx)");

        assertThat(command("check", source, "--lock spin", "").prose()).contains("mutual-exclusion");
    }

    @Test
    void threadsOfTheLibraryRunItAndAreProved() {
        assertThat(run(COUNTER, "--sanitize").status()).isEqualTo(42);
        assertThat(command("check", COUNTER, "--races", "").prose()).contains("verified", "42");
        assertThat(command("check", COUNTER.replaceAll("call pthread_mutex.*", ""), "--races", "")
                        .prose())
                .contains("data-race", "inc dword [count]");
    }

    @Test
    void threadsThatStartAtTheEntryGetTheirArgumentsOnTheStack() {
        String source = "main: movl 4(%esp), %eax; addl 8(%esp), %eax"
                + "; lock addl %eax, sum; xorl %eax, %eax; ret\n.data\nsum: .long 0";

        assertThat(run(source, "--threads 3 --show sum --json -").value("sum")).isEqualTo(12);
    }

    @Test
    void mainGetsItsArgumentsOnTheStack() {
        String source = "main: movl 8(%esp), %eax; pushl 8(%eax); call puts; popl %eax; movl 4(%esp), %eax; ret";

        Outcome outcome = run(source, "-- one two");

        assertThat(outcome.out()).isEqualTo("two\n");
        assertThat(outcome.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "main: movq $-1, %rbx; movl $1, %edi; movl $2, %r9d; call sum"
                        + "; subq %rbx, %rax; addq %rbx, %rax; assert_eq $-1, %rbx; ret",
                "main: mv s0, ra; li a0, 1; li a5, 2; call sum; mv ra, s0; ret"
            })
    void codeOf64BitsCanCallIt(String caller) {
        Path callee = write(
                "sum.s",
                ".globl sum\nsum: pushl %ebx; movl 8(%esp), %ebx; movl 28(%esp), %eax"
                        + "; addl %ebx, %eax; popl %ebx; ret");

        assertThat(run(caller, callee.toString()).status()).isEqualTo(3);
    }

    @Test
    void itCanCallCodeOf64Bits() {
        Path callee = write("sum.s", ".globl sum\nsum: leaq (%rdi,%r9), %rax; movq $0, %rsi; ret");
        String caller = "main: movl $5, %esi; pushl $-1; subl $16, %esp; pushl $3"
                + "; call sum; addl $24, %esp; addl %esi, %eax; ret";

        assertThat(run(caller, callee.toString()).status()).isEqualTo(7);
    }

    @Test
    void compareTimesIt() {
        assertThat(command("compare", LOCK, "--lock spin,tas --threads 2", "").status())
                .isZero();
    }

    @Test
    void whatItCannotDoIsRefused() {
        assertThat(run("main: pushl $0; call strtol").err()).contains("32-bit code cannot call the library's 'strtol'");
        assertThat(run("main: pushl $0", "--bare").err()).contains("--bare runs 64-bit");
    }

    @Test
    void everyNameThatItMayUseIsInTheLibrary() {
        StandardLibrary library = new StandardLibrary();
        String prefix = "__lockstep_i386_for_";

        assertThat(library.defining("__lockstep_into_i386").symbols().stream()
                        .map(Symbol::name)
                        .filter(name -> name.startsWith(prefix))
                        .map(name -> name.substring(prefix.length())))
                .hasSizeGreaterThan(100)
                .isSubsetOf(library.names());
    }

    @Test
    void printfTakesADoubleFromTwoSlots() {
        String source = "main: pushl $7; pushl $0x40040000; pushl $0; pushl $form; call printf; addl $16, %esp; ret\n"
                + ".data\nform: .asciz \"%.2lf %ld\"";

        assertThat(run(source).out()).isEqualTo("2.50 7");
    }
}
