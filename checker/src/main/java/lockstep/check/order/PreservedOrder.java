package lockstep.check.order;

import lockstep.bytecode.Ordering;

/**
 * The 13 rules of preserved program order, numbered as in the RISC-V manual. Each says whether an access {@code a} that
 * is still to be performed holds back a later one, {@code b}.
 */
public final class PreservedOrder {
    private PreservedOrder() {}

    public static boolean holds(Access a, Access b) {
        return storeToSameAddress(a, b)
                || loadOfSameAddress(a, b)
                || loadFromAtomic(a, b)
                || fence(a, b)
                || acquire(a)
                || release(b)
                || bothSequentiallyConsistent(a, b)
                || pair(a, b)
                || addressDependency(a, b)
                || dataDependency(a, b)
                || controlDependency(a, b)
                || loadFromDependentStore(a, b)
                || storeAfterDependentAddress(a, b);
    }

    /** Rule 1. */
    private static boolean storeToSameAddress(Access a, Access b) {
        return b.writes() && a.overlaps(b);
    }

    /**
     * Rule 2 orders two loads of a byte only if they read different stores. If {@code a} could go at the same moment as
     * {@code b} and read nothing more, no result is lost by making it. Any other {@code b} may go first, and is taken
     * back should {@code a} find that another thread has stored in between.
     */
    private static boolean loadOfSameAddress(Access a, Access b) {
        return a.reads() && b.reads() && !a.has(Ordering.RELEASE) && Integer.bitCount(b.bytesSharedWith(a)) == a.size();
    }

    /** Rule 3. */
    private static boolean loadFromAtomic(Access a, Access b) {
        return a.kind().isAtomic() && b.readsFrom(a);
    }

    /** Rule 4. */
    private static boolean fence(Access a, Access b) {
        return b.fences().separate(a, b);
    }

    /** Rule 5. */
    private static boolean acquire(Access a) {
        return a.has(Ordering.ACQUIRE);
    }

    /** Rule 6. */
    private static boolean release(Access b) {
        return b.has(Ordering.RELEASE);
    }

    /** Rule 7. The suffixes of atomics are RCsc; those of {@code lw.aq} and {@code sw.rl} are RCpc, as in herd7. */
    private static boolean bothSequentiallyConsistent(Access a, Access b) {
        return a.kind().isAtomic() && a.has(Ordering.SUFFIXES) && b.kind().isAtomic() && b.has(Ordering.SUFFIXES);
    }

    /** Rule 8. */
    private static boolean pair(Access a, Access b) {
        return b.pairedWith() == a.position();
    }

    /** Rule 9. */
    private static boolean addressDependency(Access a, Access b) {
        return a.isAmong(b.dependencies().address());
    }

    /** Rule 10. */
    private static boolean dataDependency(Access a, Access b) {
        return b.writes() && a.isAmong(b.dependencies().data());
    }

    /** Rule 11. */
    private static boolean controlDependency(Access a, Access b) {
        return b.writes() && a.isAmong(b.dependencies().control());
    }

    /**
     * Rule 12. A store whose address is not known yet is taken to be elsewhere, and {@code b} is taken back if it is
     * not.
     */
    private static boolean loadFromDependentStore(Access a, Access b) {
        return a.isAmong(b.dependencies().forwarded());
    }

    /** Rule 13. */
    private static boolean storeAfterDependentAddress(Access a, Access b) {
        return b.writes() && a.isAmong(b.dependencies().earlierAddresses());
    }
}
