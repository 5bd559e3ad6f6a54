package lockstep.check.scenario;

import java.util.List;
import java.util.OptionalLong;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.source.SourceFile;
import lockstep.source.Suggestions;

/**
 * A lock that follows the lock convention, and how hard to try it.
 *
 * @param init the address of its optional first routine
 * @param rounds each thread takes it up to so many times
 * @param demandsFairness whether waiting must be bounded
 */
public record LockTest(
        String name, OptionalLong init, long acquire, long release, long memory, int rounds, boolean demandsFairness) {
    /** What follows a lock's name in the names of its routines. */
    public static final List<String> ROUTINES = List.of("_init", "_acquire", "_release");

    private static final int MEMORY_BYTES = 16 << 10;
    private static final String MEMORY_SYMBOL = "__lockstep_lock";

    /** A file to link with the lock's own. It holds the lock's memory, and draws on the library if need be. */
    public static SourceFile harness(String name) {
        StringBuilder text = new StringBuilder(".arch x86\n.section .rodata\n");
        for (String routine : ROUTINES) {
            text.append(".weak " + name + routine + "\n.quad " + name + routine + "\n");
        }
        text.append(".bss\n.balign 4096\nlock: .zero " + MEMORY_BYTES + "\n" + MEMORY_SYMBOL + " = lock\n");
        return new SourceFile("--lock", text.toString());
    }

    /**
     * Finds a lock in a program with its {@link #harness}, or throws an {@link IllegalArgumentException} that says why
     * not.
     */
    public static LockTest find(Program program, String name, int rounds, boolean demandsFairness) {
        Symbols.Entry acquire = routine(program, name + "_acquire");
        Symbols.Entry release = routine(program, name + "_release");
        // The user's lock may have the name of a library lock, and must not get any of that one's routines.
        if (release.inLibrary() != acquire.inLibrary()) {
            throw new IllegalArgumentException(
                    "only one of " + acquire.name() + " and " + release.name() + " is in these files");
        }
        boolean hasInit = program.symbols()
                .named(name + "_init")
                .filter(entry -> entry.inLibrary() == acquire.inLibrary())
                .isPresent();
        OptionalLong init =
                hasInit ? OptionalLong.of(routine(program, name + "_init").value()) : OptionalLong.empty();
        long memory = program.symbols().named(MEMORY_SYMBOL).orElseThrow().value();
        return new LockTest(name, init, acquire.value(), release.value(), memory, rounds, demandsFairness);
    }

    private static Symbols.Entry routine(Program program, String name) {
        return program.symbols()
                .named(name)
                .filter(entry -> program.code().indexOf(entry.value()) != Code.NOWHERE)
                .orElseThrow(() -> new IllegalArgumentException("there is no routine '" + name + "'"
                        + Suggestions.didYouMean(name, program.symbols().names())));
    }
}
