package lockstep.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceFileTest {
    private static final String TEXT = "nop # caf\u00e9\nret\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatWindowsEditorsSave(String encoding) throws UnreadableSourceException {
        byte[] bytes = ("\uFEFF" + TEXT.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));

        assertThat(SourceFile.decode("p.s", bytes).text()).isEqualTo(TEXT);
    }

    @Test
    void refusesABinaryFile() {
        assertThatThrownBy(() -> SourceFile.decode("a.out", new byte[] {0x7f, 'E', 'L', 'F', 2, 1, 1, 0, 0, 0, 0, 0}))
                .hasMessageContaining("it is compiled code");
    }
}
