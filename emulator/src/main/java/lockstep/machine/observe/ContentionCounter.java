package lockstep.machine.observe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the traffic on each line that a write has taken from another core, and tells true sharing from false. */
public final class ContentionCounter {
    private static final int MOST_LINES = 100_000;

    /** A line with so many times fewer transfers than the worst is not worth naming. */
    private static final int NEGLIGIBLE = 100;

    private final int lineShift;

    /** A bit of a mask stands for two to the power of this many bytes. */
    private final int grainShift;

    private final Map<Integer, Tally> tallies = new HashMap<>();

    private static final class Tally {
        final List<User> users = new ArrayList<>(2);
        long transfers;
        long needed;
        long invalidations;
    }

    /** What other cores have done to the line's bytes: since this core last fetched it, and in the time before that. */
    private static final class User {
        final int core;
        long othersWrote;
        long othersUsed;
        long missedWrites = -1;
        long missedUses = -1;
        int unjustified;

        User(int core) {
            this.core = core;
        }
    }

    public ContentionCounter(int lineShift) {
        this.lineShift = lineShift;
        this.grainShift = Math.max(0, lineShift - Integer.numberOfTrailingZeros(Long.SIZE));
    }

    /**
     * Notes an access within one line.
     *
     * @param hadLine whether the core had it before, if only to read
     */
    public void note(
            int core, long address, int size, boolean write, boolean hadLine, boolean wasTransfer, long invalidations) {
        int line = (int) (address >>> lineShift);
        if (invalidations > 0 && tallies.size() < MOST_LINES) {
            tallies.computeIfAbsent(line, unused -> new Tally());
        }
        Tally tally = tallies.get(line);
        if (tally == null) {
            return;
        }
        User user = userOf(tally, core);
        if (wasTransfer) {
            tally.transfers++;
            tally.invalidations += invalidations;
            // The right to write completes the fetch that came before it, and a first fetch is always needed.
            boolean continues = hadLine || user.unjustified < 0;
            user.missedWrites = user.othersWrote | (continues ? user.missedWrites : 0);
            user.missedUses = user.othersUsed | (continues ? user.missedUses : 0);
            user.othersWrote = 0;
            user.othersUsed = 0;
            user.unjustified = (hadLine ? Math.max(0, user.unjustified) : 0) + 1;
        }
        long mask = maskOf(address, size);
        if (user.unjustified > 0 && (mask & (write ? user.missedUses : user.missedWrites)) != 0) {
            tally.needed += user.unjustified;
            user.unjustified = 0;
        }
        for (User other : tally.users) {
            other.othersUsed |= other == user ? 0 : mask;
            other.othersWrote |= other == user || !write ? 0 : mask;
        }
    }

    /** The lines with most transfers, the worst first. */
    public List<Contention> worst(int count) {
        long most = tallies.values().stream()
                .mapToLong(tally -> tally.transfers)
                .max()
                .orElse(0);
        return tallies.entrySet().stream()
                .map(each -> new Contention(
                        (long) each.getKey() << lineShift,
                        1 << lineShift,
                        each.getValue().transfers,
                        each.getValue().transfers - each.getValue().needed,
                        each.getValue().invalidations,
                        each.getValue().users.size()))
                .filter(line -> line.transfers() > Math.max(1, most / NEGLIGIBLE))
                .sorted(Comparator.comparingLong(Contention::transfers)
                        .reversed()
                        .thenComparingLong(Contention::address))
                .limit(count)
                .toList();
    }

    private static User userOf(Tally tally, int core) {
        for (User user : tally.users) {
            if (user.core == core) {
                return user;
            }
        }
        User user = new User(core);
        user.unjustified = -1;
        tally.users.add(user);
        return user;
    }

    private long maskOf(long address, int size) {
        int offset = (int) address & ((1 << lineShift) - 1);
        int last = Math.min(offset + size, 1 << lineShift) - 1;
        return (-1L << (offset >> grainShift)) & (-1L >>> (Long.SIZE - 1 - (last >> grainShift)));
    }
}
