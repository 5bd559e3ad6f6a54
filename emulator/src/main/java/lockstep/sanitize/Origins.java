package lockstep.sanitize;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Registers;
import lockstep.shadow.ShadowRegisters;

/** Remembers which variable each undefined value was first read from, however often it has been copied since. */
final class Origins {
    private final Map<Long, Supplier<String>> ofRegisters = new HashMap<>();
    private final NavigableMap<Long, Supplier<String>> ofWords = new TreeMap<>();

    Optional<Supplier<String>> ofRegister(int thread, int register) {
        return Optional.ofNullable(ofRegisters.get(key(thread, register)));
    }

    /** It is empty if nothing has been copied there. */
    Optional<Supplier<String>> ofAddress(long address) {
        return Optional.ofNullable(ofWords.get(address & -Long.BYTES));
    }

    void loaded(int thread, int register, Supplier<String> origin) {
        ofRegisters.put(key(thread, register), origin);
    }

    /** A thread is about to compute something. */
    void computes(int thread, Op op, ShadowRegisters shadow) {
        IntStream.of(op.left(), op.right(), op.third(), op.readsFlags() ? Registers.FLAG_RESULT : Registers.ZERO)
                .filter(register -> shadow.get(register) != 0)
                .mapToObj(register -> ofRegister(thread, register))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(origin -> {
                    loaded(thread, op.target(), origin);
                    loaded(thread, op.setsFlags() ? Registers.FLAG_RESULT : Registers.DISCARD, origin);
                });
    }

    void stored(int thread, int register, long address) {
        ofRegister(thread, register).ifPresent(origin -> ofWords.put(address & -Long.BYTES, origin));
    }

    void forget(long from, long to) {
        if (!ofWords.isEmpty()) {
            ofWords.subMap(from, to).clear();
        }
    }

    private static long key(int thread, int register) {
        return (long) thread * Registers.COUNT + register;
    }
}
