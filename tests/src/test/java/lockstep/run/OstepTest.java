package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dialect of x86.py, and the options that set up and order threads. */
class OstepTest extends Workspace {
    private static final Path RACE = Lockstep.example("courses/ostep_race.s");

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            mov $7, 2000; mov $8, 2001; mov 2000, %ax                            => 7
            .var a 3; .var b; lea b, %ax                                         => 112
            mov $2, %bx; mov $5, %cx; mov $9, 27; mov 10(%bx,%cx,3), %ax         => 9
            mov $4, %cx; lea (,%cx), %ax; mul $-3, %ax; neg %ax; sub $2, %ax     => 10
            mov %sp, %ax; push %bx; sub %sp, %ax                                 => 4
            mov $3, 16; mov 16(,,2), %bx; mov 13( %bx,,2), %ax                   => 3
            push 12(%bx); pop %ax                                                => 12
            jne .no; je .no; mov $1, %ax; .no                                    => 1
            mov $5, %bx; test $3, %bx; add $-9, %bx; jlte .end; mov $1, %ax; .end => 1
            call .f; halt; .f; mov $6, %ax; ret                                  => 6
            .var v; mov $3, v; mov $4, %ax; fetchadd %ax, v; xchg %ax, v         => 7
            """)
    void leavesAResultInAx(String source, long expected) {
        assertThat(run(".main; " + source, "--threads 1 --show ax").err()).isEqualTo("ax = " + expected + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            --reg bx=1 --interrupt 1          | 1
            --reg bx=1 --interrupt 3          | 2
            --reg bx=2,bx=5                   | 7
            --reg bx=2:ax=9 --threads 3       | 6
            --reg bx=1 --order 000111         | 2
            --reg bx=1 --order 01 --cores 2   | 1
            --reg bx=4 --order 1              | 8
            """)
    void optionsDecideTheInterleaving(String options, long count) {
        assertThat(Lockstep.run(RACE, options + " --show count --json -").value("count"))
                .isEqualTo(count);
    }

    @Test
    void threadsStartWithStacksOfTheirOwnOnOneCore() {
        Outcome outcome = run(".main\nmov %sp, 2000\nyield\nmov 2000, %ax\nhalt", "--show sp,%ax,2000 --json -");

        assertThat(outcome.err()).isEqualTo("sp = [128000, 127000]\n%ax = [127000, 127000]\n2000 = 127000\n");
        assertThat(outcome.json().get("cores")).hasSize(1);
        assertThat(outcome.total("instructions")).isEqualTo(8);
    }

    @Test
    void mistakesAreNamedInTheDialectsOwnTerms() {
        assertThat(run(".main\nmov -1, %ax").err()).contains("cannot read address -1");
        assertThat(run(".var count\n.main\nmov cuont, %eax\nadd %ax, count").err())
                .contains("did you mean 'count'?", "%ax to %fx", "reg/imm, reg");
        assertThat(Lockstep.run(RACE, "--reg bx=1,bx=2,bx=3").err()).contains("values for 3 threads, but 2");
        assertThat(Lockstep.run(RACE, "--order 012").err()).contains("names thread 2");
    }
}
