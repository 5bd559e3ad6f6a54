package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code compare} makes of its figures. */
class CompareTest extends Workspace {
    private static final String REASON = "Testing before setting saves transfers only while the lock is held";

    /** The names mislead: "patient" only swaps, and "eager" tests first. */
    private static final String LOCKS = """
            eager_acquire: testb $1, (%rdi); jnz eager_acquire
                lock btsl $0, (%rdi); jc eager_acquire; ret
            patient_acquire: lock btsl $0, (%rdi); jc patient_acquire; ret
            eager_release: patient_release: movl $0, (%rdi); ret
            open_acquire: open_release: ret
            """;

    private Outcome compare(String options) {
        return command("compare", LOCKS, options, "");
    }

    @Test
    void aLockThatFailsChangesTheExitCodeOnlyIfItIsStrict() {
        Outcome strict = compare("--lock tas,open --cores 2 --strict");

        assertThat(strict.status()).isOne();
        assertThat(strict.out()).contains("FAILED");
        assertThat(compare("--lock tas,open --cores 2").status()).isZero();
        assertThat(compare("--lock tas,eager --cores 2 --strict").status()).isZero();
    }

    @Test
    void theTextAndThePageSayWhyTestingFirstLoses() {
        Path page = folder.resolve("page.html");
        String text = compare("--lock tas,ttas --cores 2,16 --report " + page).out();

        assertThat(text).contains("ttas loses to tas on 16 cores", "With --critical 3000 on 16 cores it wins", REASON);
        assertThat(read(page)).contains("ttas loses to tas on 16 cores", REASON);
    }

    @Test
    void theLocksAreKnownByWhatTheyDo() {
        assertThat(compare("--lock patient,eager,ttas --cores 16").out())
                .contains("eager loses to patient", "ttas loses to patient")
                .containsOnlyOnce(REASON);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--lock tas,ttas --cores 16 --critical 2000",
                "--lock tas,ttas --cores 1",
                "--lock tas,ttas --cores 8 --latency transfer=0",
                "--lock tas,ticket,mcs,kspin,bakery --cores 2,16",
                "--lock futex,ttas --cores 16"
            })
    void noOtherResultGetsThatExplanation(String options) {
        assertThat(compare(options).out()).contains("cycles per acquisition").doesNotContain("loses to", REASON);
    }
}
