package lockstep.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import lockstep.link.ForeignNames;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A name or a header that Lockstep lacks is called what it is. */
class ForeignNamesTest extends Workspace {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            fork                | but Lockstep's library does not have it (a guest is one process
            signal              | a guest has no signals
            __sysv_signal       | a guest has no signals
            socket              | a guest has no network
            readdir64           | only its standard input and output
            __wprintf_chk       | it is part of the C library
            cacosf              | the C library's mathematics
            _ZNSt6thread4joinEv | C++'s library
            _Znwm               | C++'s library
            _Z9spin_lockPi      | C++'s name for 'spin_lock'
            _ZN4Lock4takeEv     | a name from C++
            GOMP_parallel       | OpenMP
            CreateThread        | Windows
            __multc3            | the compiler's runtime
            """)
    void aCallOfOneSaysWhoseItIs(String name, String message) {
        Outcome outcome = run("main: call " + name + "\nwork: signals: ret");

        assertThat(outcome.err())
                .contains("'" + name + "' is not defined", message)
                .doesNotContain("did you mean");
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void sourceInCppIsCalledThat() {
        assertThat(run("int main() {\n    std::thread t(work);\n}\n").err()).contains("this looks like C++");
    }

    @Test
    void aSlipOfTheFingerStillGetsItsSuggestion() {
        assertThat(run("main: call pthread_mutex_lok").err()).contains("did you mean 'pthread_mutex_lock'?");
        assertThat(run("main: jne error\nerror1: ret").err()).contains("did you mean 'error1'?");
    }

    /** The names are those of release 2.36, so a later glibc has a few more. */
    @ParameterizedTest
    @ValueSource(strings = {"libc.so.6", "libm.so.6"})
    void whatGlibcExportsIsKnown(String library) {
        Tools.require("gcc", "nm");
        String file = Tools.succeed("gcc", "-print-file-name=" + library).out().strip();
        List<String> names = Pattern.compile("(?m) ([a-z]\\w*)@@GLIBC_2\\.(?:[012]?\\d|3[0-6])\\b")
                .matcher(Tools.succeed("nm -D --defined-only", Path.of(file)).out())
                .results()
                .map(found -> found.group(1))
                .filter(name -> !name.matches(".*f(32|64|128).*"))
                .toList();
        ForeignNames foreign = new ForeignNames();

        assertThat(names).hasSizeGreaterThan(300);
        assertThat(names.stream().filter(name -> foreign.explain(name).isEmpty()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gcc   | #include <windows.h>            | does not have <windows.h>, which is for Windows
            clang | #include <dispatch/dispatch.h>  | which is for macOS
            clang | #include <iostream>             | which is for C++
            gcc   | #include <queue.h>              | if it is your own, write #include "queue.h"
            gcc -Werror=implicit-function-declaration   | int main(void) { fork(); } | 'fork': it is part of the C
            clang -Werror=implicit-function-declaration | int main(void) { kill(); } | a guest has no signals
            """)
    void aCompilersErrorGetsANote(String compiler, String source, String note) {
        Tools.require(Lockstep.words(compiler).get(0));
        Outcome outcome =
                Lockstep.command(List.of("run", write("p.c", source + "\n").toString(), "--cc", compiler), new byte[0]);

        assertThat(outcome.err()).contains("error", note);
        assertThat(outcome.status()).isEqualTo(2);
    }
}
