package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Routines with nothing to call them are no program, but a file that starts at its first instruction is one. */
class NoProgramTest extends Verdicts {
    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            enter: lock btsl $0, x; jc enter; ret; leave_it: movl $0, x; ret            | --lock enter,leave_it?
            up: movl $0, x; ret; down: lock btsl $0, x; jc down; ret                    | --lock down,up?
            s_init: ret; s_lock: lock btsl $0, x; jc s_lock; ret; s_unlock: ret         | --lock s?
            my_acquire: jmp my_acquire; my_release: ret                                 | --lock my?
            .globl take, give; take: li t0, 1; give: li t0, 0; ret                      | --lock take,give?
            take: jmp tas_acquire; give: jmp tas_release                                | --lock take,give?
            .globl twice; twice: leal (%rdi,%rdi), %eax; ret                            | is a routine to be called
            first:; second:                                                             | is a routine to be called
            """)
    void routinesAloneAreRefused(String code, String advice) {
        Outcome outcome = command("check", DATA + code, "", "");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("there is no program", advice);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            incl x; ret; unused: ret                                                    | --threads 2
            again: incl x; cmpl $3, x; jb again; done: ret                              | --seed 0
            top: call helper; ret; helper: ret                                          | --seed 0
            .globl worker; worker: lock incl x; ret                                     | --threads 2
            .globl _main; _main: xorl %eax, %eax; ret                                   | --seed 0
            begin: jal f; li a7, 10; ecall; f: ret; unused: ret                         | --seed 0
            begin: xorl %edi, %edi; call exit; unused: ret                              | --seed 0
            begin: jmp *table; one: ret; two: ret; .data; table: .quad one, two         | --seed 0
            """)
    void scriptsAreChecked(String code, String options) {
        assertThat(verdictOf(DATA + code, options)).isEqualTo("verified");
    }

    @Test
    void aFileWithNoCodeIsNotVerified() {
        Outcome checked = Lockstep.command("check", write("p.s", ".data\nx: .long 1\n"), "");

        assertThat(checked.status()).isEqualTo(2);
        assertThat(checked.err()).contains("no code at all");
    }
}
