package lockstep.check.scenario;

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
        String name,
        OptionalLong init,
        long acquire,
        long release,
        long memory,
        int rounds,
        boolean demandsFairness,
        Leftovers leftovers) {
    private static final int MEMORY_BYTES = 16 << 10;
    private static final String MEMORY_SYMBOL = "__lockstep_lock";

    /** A file to link with the lock's own. It holds the lock's memory, and draws on the library if need be. */
    public static SourceFile harness(String name) {
        StringBuilder text = new StringBuilder(".arch x86\n.section .rodata\n");
        for (String routine : LockNames.of(name).all()) {
            text.append(".weak " + routine + "\n.quad " + routine + "\n");
        }
        // Reports call the memory by its label, which must not hide a routine.
        String label = LockNames.of(name).all().contains("lock") ? "lock_memory" : "lock";
        text.append(".bss\n.balign 4096\n" + label + ": .zero " + MEMORY_BYTES + "\n" + MEMORY_SYMBOL + " = " + label
                + "\n");
        return new SourceFile("--lock", text.toString());
    }

    /**
     * Finds a lock in a program with its {@link #harness}, or throws an {@link IllegalArgumentException} that says why
     * not.
     */
    public static LockTest find(Program program, String name, int rounds, boolean demandsFairness) {
        LockNames names = LockNames.of(name);
        Symbols.Entry acquire = routine(program, names.acquire());
        Symbols.Entry release = routine(program, names.release());
        // The user's lock may have the name of a library lock, and must not get any of that one's routines.
        if (release.inLibrary() != acquire.inLibrary()) {
            throw new IllegalArgumentException(
                    "only one of " + acquire.name() + " and " + release.name() + " is in these files");
        }
        OptionalLong init = names.init().stream()
                .filter(first -> name.contains(",")
                        || program.symbols()
                                .named(first)
                                .filter(entry -> entry.inLibrary() == acquire.inLibrary())
                                .isPresent())
                .mapToLong(first -> routine(program, first).value())
                .findFirst();
        long memory = program.symbols().named(MEMORY_SYMBOL).orElseThrow().value();
        return new LockTest(
                name, init, acquire.value(), release.value(), memory, rounds, demandsFairness, Leftovers.JUNK);
    }

    public LockTest with(Leftovers other) {
        return new LockTest(name, init, acquire, release, memory, rounds, demandsFairness, other);
    }

    /** The same lock for a replay, in which the schedule says how often it is taken, and who waits. */
    public LockTest unbounded() {
        return new LockTest(name, init, acquire, release, memory, Integer.MAX_VALUE, false, leftovers);
    }

    /** Whether an address is in the memory that the routines are given. */
    public boolean owns(long address) {
        return address >= memory && address < memory + MEMORY_BYTES;
    }

    private static Symbols.Entry routine(Program program, String name) {
        return program.symbols()
                .named(name)
                .filter(entry -> program.code().indexOf(entry.value()) != Code.NOWHERE)
                .orElseThrow(() -> new IllegalArgumentException("there is no routine '" + name + "'"
                        + Suggestions.didYouMean(name, program.symbols().names())));
    }
}
