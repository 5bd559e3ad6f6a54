package lockstep.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The RISCV format of litmus tests. */
class RiscVLitmusTest extends Workspace {
    private static final String MESSAGE = """
            RISCV MP
            { 0:s0=x; 0:s1=y; 0:t0=1; 1:s0=x; 1:s1=y; }
             P0          | P1          ;
             sw t0,0(s0) | lw a0,0(s1) ;
             sw t0,0(s1) | lw t1,0(s0) ;
            exists (1:a0=1 /\\ 1:t1=0)
            """;

    private Outcome check(String text, String options) {
        return Lockstep.command("check", write("t.litmus", text), options);
    }

    private List<String> states(String text) {
        Outcome outcome = check(text, "");
        assertThat(outcome.err()).isEmpty();
        return outcome.out().lines().filter(line -> line.endsWith(";")).toList();
    }

    /** A test of one thread, whose instructions are parted by semicolons. */
    private static String alone(String initial, String code, String question) {
        return "RISCV T\n{ " + initial + " }\nP0 ;\n" + code.replace(";", " ;\n") + " ;\n" + question + "\n";
    }

    @Test
    void theModelIsRvwmoUnlessAnotherIsAskedFor() {
        assertThat(check(MESSAGE, "").out()).isEqualTo("""
                Test MP Allowed
                States 4
                1:x6=0; 1:x10=0;
                1:x6=0; 1:x10=1;
                1:x6=1; 1:x10=0;
                1:x6=1; 1:x10=1;
                Ok
                Observation MP Sometimes 1 3

                """);
        assertThat(check(MESSAGE, "--model tso").out()).contains("\nNo\nObservation MP Never 0 3");
    }

    @Test
    void aFilterLeavesOutStatesAndShowsNothing() {
        assertThat(states(MESSAGE.replaceFirst("exists.*", "locations [y]\nfilter 1:a0=0\nforall 1:t1=1")))
                .containsExactly("1:x6=0; [y]=1;", "1:x6=1; [y]=1;");
        assertThat(check(MESSAGE.replace("exists", "filter x=2\nexists"), "").out())
                .contains("States 0\nNo\nObservation MP Never 0 0");
    }

    @Test
    void aTestWithNoConditionRequiresNothing() {
        assertThat(check(alone("", "fence.tso; fence.i", ""), "").out())
                .isEqualTo("Test T Required\nStates 1\n\nOk\nObservation T Always 1 0\n\n");
    }

    @Test
    void everyRegisterIsPlainDataThatStartsAtZero() {
        for (int number = 1; number < 32; number++) {
            String register = "0:x" + number;
            assertThat(states(alone("", "addi x" + number + ",x" + number + ",-7", "forall " + register + "=-7")))
                    .containsExactly(register + "=-7;");
        }
        assertThat(states(alone("0:sp=x; 0:ra=3; 0:x0=9", "sw ra,0(sp); lw gp,(sp)", "locations [0:gp; 0:zero]")))
                .containsExactly("0:x0=0; 0:x3=3;");
    }

    @ParameterizedTest
    @CsvSource({
        "'', -2",
        "int8_t, -2",
        "uint8_t, 254",
        "uint16_t, 65534",
        "unsigned int, 4294967294",
        "int64_t, -2",
        "uint64_t, 18446744073709551614"
    })
    void aTypeDecidesHowAValueIsShownAndCompared(String type, String shown) {
        String test =
                alone(type + " x; " + type + " 0:x5; 0:x5=-2; 0:x6=x", "sd x5,0(x6)", "forall x=-2 /\\ 0:x5=-0x2");

        assertThat(check(test, "").out()).contains("\n0:x5=" + shown + "; [x]=" + shown + ";\nOk\n");
    }

    @Test
    void warnsThatARegisterWithNoTypeLosesItsHighBits() {
        Outcome outcome = check(alone("0:x5=0x100000002", "nop", "locations [0:x5]"), "");

        assertThat(outcome.out()).contains("0:x5=2;");
        assertThat(outcome.err()).contains("t.litmus:5:12: warning: 0:x5 has no type");
    }

    @Test
    void accessesMayHaveAnySizeAndOffset() {
        assertThat(states(alone(
                        "uint64_t x=0x1122334455667788; 0:x5=x; 0:x6=0xff",
                        "sb x6,5(x5); lh x7,4(x5); lhu x8,4(x5)",
                        "exists 0:x7=0 \\/ 0:x8=0 \\/ x=0")))
                .containsExactly("0:x7=-188; 0:x8=65348; [x]=" + 0x1122ff4455667788L + ";");
    }

    @Test
    void arraysAreShownWholeOrByElement() {
        String test = alone(
                "int16_t a[3]={1,-2,3}; 0:x5=&a[1]",
                "lh x6,0(x5); sh x6,2(x5)",
                "locations [0:x5; a[2]]\nforall a={1,-2,0xfffe}");

        assertThat(check(test, "").out()).contains("\n0:x5=a+2; a={1,-2,-2}; a[2]=-2;\nOk\n");
    }

    @Test
    void addressesComeAfterNumbersAndInTheOrderOfTheirNames() {
        assertThat(states("""
                RISCV T
                { int *p=&z; 0:x5=p; 0:x6=A; 0:x7=0x7fffffff; 1:x5=p; }
                 P0          | P1          ;
                 sd x6,0(x5) | ld x6,0(x5) ;
                 sd x7,0(x5) |             ;
                exists 1:x6=A
                """)).containsExactly("1:x6=2147483647;", "1:x6=A;", "1:x6=z;");
    }

    @Test
    void aVariableMayBeNamedLikeAnythingElse() {
        assertThat(states(alone(
                        "t0=1; A0=2; add=3; main=4; L=5; 0:t0=t0; 0:t1=L",
                        "L: lw t2,0(t1); sw t2,0(t0)",
                        "locations [0:t0; t0; A0; add; main; L]")))
                .containsExactly("0:x5=t0; [A0]=2; [L]=5; [add]=3; [main]=4; [t0]=5;");
    }

    @Test
    void eachThreadHasItsOwnLabelsWhichMayBeValues() {
        assertThat(states("""
                RISCV T
                { 0:x1=P0:END; 1:x9=P1:END; }
                 P0             | P1           ;
                 jalr x0,x1,0   | jalr x0,x9,0 ;
                 li x5,1        | li x5,1      ;
                 END: li x6,2   | END:         ;
                locations [0:x5; 0:x6; 1:x5]
                forall 1:x9=P1:END
                """)).containsExactly("0:x5=0; 0:x6=2; 1:x5=0; 1:x9=P1:END;");
    }

    @Test
    void followsLoopsToTheirEnd() {
        assertThat(states("""
                RISCV T
                { 0:a0=n; 1:a0=n; }
                 P0                        | P1                       ;
                 L: lr.w.aq.rl t0,0(a0)    | L:                       ;
                 addi t0,t0,1              | lw t0,0(a0)              ;
                 sc.w.aq.rl t1,t0,0(a0)    | beq t0,x0,L              ;
                 bne t1,x0,L               | amoadd.w.aq.rl x0,t0,(a0);
                forall n=2
                """)).containsExactly("[n]=2;");
    }

    @Test
    void commentsNestAndMayBreakARow() {
        assertThat(states("""
                RISCV T
                "a title, with { and (* in it *)"
                Key=value
                { 0:x5=1; (* } (* inner *) *) }
                 P0                | P1            ;
                 addi x5,x5,1 (* | ;
                              *)   | li x5,3 (* a
                                           b *)    ;
                 addi x5,x5,1      |               ; (* | *)
                exists (* ~ *) 0:x5=3 /\\ 1:x5!=4
                """)).containsExactly("0:x5=3; 1:x5=3;");
        assertThat(states(alone("x=1", "nop", "exists x=1").replace("T\n", "T\n(* left open\n")))
                .containsExactly("[x]=1;");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            RISCV       # ARM           # 1:1: error: expected 'X86_64' or 'RISCV', and a name
            0:t0=1      # 0:t9=1        # 2:19: error: this test has no register 0:t9
            0:t0=1      # 2:t0=1        # 2:19: error: this test has no register 2:t0
            0:t0=1      # 0:t0=1z       # 2:24: error: '1z' is not a number
            0:t0=1      # 0:t0=0x1ffffffffffffffff # 2:24: error: '0x1ffffffffffffffff' does not fit
            0:t0=1      # 0:t0=P1:L     # 2:24: error: this test has no label P1:L
            0:t0=1      # 0:fp=y        # 2:19: error: 0:x8 already starts as x
            0:t0=1      # float f       # 2:19: error: 'float' is not a type
            0:t0=1      # int a[0]      # 2:25: error: the length of an array must be from 1
            0:t0=1      # int a[2]={1}  # 2:28: error: 'a' has 2 elements, and not 1
            0:t0=1      # char c=x      # 2:19: error: the type of [c] is too small for an address
            }           # ;             # 2:1: error: the initial values never end
            P1          # P2            # 3:16: error: expected 'P1', but found 'P2'
            | lw a0     # | | lw a0     # 4:1: error: this row has 3 columns
            lw t1       # lw.ak t1      # 5:16: error: unknown instruction
            lw t1       # (* lw t1      # 5:16: error: this comment never ends
            1:t1=0)     # 1:t1=0        # 6:25: error: expected ')', but the file ends
            1:t1=0      # x[1]=0        # 6:19: error: 'x' is not an array
            1:t1=0      # t1=0          # 6:19: warning: no thread uses a variable 't1'
            """)
    void saysWhereAMistakeIs(String right, String wrong, String message) {
        Outcome outcome = check(MESSAGE.replace(right, wrong), "");

        assertThat(outcome.err()).contains("t.litmus:" + message);
        assertThat(outcome.status()).isEqualTo(message.contains("warning") ? 0 : 2);
    }
}
