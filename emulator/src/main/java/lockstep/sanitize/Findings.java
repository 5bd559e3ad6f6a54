package lockstep.sanitize;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import lockstep.bytecode.Fault;
import lockstep.kernel.ThreadState;
import lockstep.object.Verb;
import lockstep.provenance.Allocation;
import lockstep.provenance.Allocations;
import lockstep.provenance.CallSite;
import lockstep.provenance.Local;
import lockstep.provenance.Provenance;
import lockstep.shadow.LibraryCall;
import lockstep.source.Plurals;

/** Puts what a sanitizer finds into words. With no {@link Provenance} there are none, and nobody would see them. */
final class Findings {
    private final Environment environment;
    private final Optional<Provenance> provenance;

    Findings(Environment environment, Optional<Provenance> provenance) {
        this.environment = environment;
        this.provenance = provenance;
    }

    /** {@code deed} is a verb, such as "reads". */
    Fault outsideBlock(String deed, long address, int size) {
        return fault(
                Fault.Kind.BAD_ACCESS,
                known -> deed + " "
                        + known.allocations
                                .freedAround(address)
                                .map(freed -> freed.nameAt(address, size) + ", which was freed "
                                        + by(known, freed.freed().orElseThrow()))
                                .orElseGet(() -> besideBlock(known.allocations, address, size)));
    }

    Fault outsideFrame(String deed, long address, int size) {
        return fault(Fault.Kind.BAD_ACCESS, known -> {
            int owner = known.ownerOf(address).orElseThrow();
            boolean hasEnded = environment.kernel().thread(owner).isEmpty();
            Optional<Local> local = known.localAt(address, false).or(() -> known.localAt(address, hasEnded));
            String place = local.map(found -> found.name(size)).orElse("the stack of " + known.threads.of(owner));
            return deed + " " + place + ", after "
                    + (hasEnded
                            ? "its thread has ended"
                            : local.map(found -> "`" + found.routine() + "`").orElse("the routine that used it")
                                    + " has returned");
        });
    }

    Fault notABlock(long address) {
        return fault(
                Fault.Kind.BAD_ACCESS,
                known -> "frees "
                        + known.allocations
                                .freedAround(address)
                                .map(freed -> freed.name() + ", which was already freed "
                                        + by(known, freed.freed().orElseThrow()))
                                .orElseGet(() -> object(known, address) + ", which is not a pointer that malloc gave"));
    }

    /** {@code use} is what the value does, such as "decides a branch". */
    Fault undefined(Optional<String> origin, String use) {
        return new Fault(
                Fault.Kind.UNINITIALISED,
                provenance
                        .map(known ->
                                origin.orElse("a value") + " was never written, but " + use + " of " + where(known))
                        .orElse(""));
    }

    /** What to call an address as the subject of that sentence. */
    Supplier<String> originAt(Provenance known, long address, int size) {
        Optional<Local> local = known.localAt(address, true);
        Supplier<String> other = known.places.at(address, size);
        return () -> local.map(found -> found.name(size) + (found.variable().isPresent() ? "," : ""))
                .orElseGet(other);
    }

    Fault notHeld(long lock) {
        Optional<CallSite> holder =
                provenance.flatMap(known -> known.holders.of(lock).stream().findFirst());
        return fault(
                holder.isEmpty() ? Fault.Kind.MISUSE : Fault.Kind.FOREIGN_UNLOCK,
                known -> "unlocks " + object(known, lock) + ", which "
                        + holder.map(site -> "was locked " + by(known, site)).orElse("is not locked"));
    }

    Fault waitsWithout(long condition, long mutex) {
        return fault(
                Fault.Kind.MISUSE,
                known -> "waits on " + object(known, condition) + " without holding " + object(known, mutex));
    }

    Fault relock(long lock) {
        return fault(
                Fault.Kind.RELOCK,
                known -> "locks " + object(known, lock) + ", which it has held since "
                        + known.holders.of(lock).stream()
                                .filter(site -> site.thread() == environment.thread())
                                .findFirst()
                                .map(CallSite::position)
                                .orElse("earlier")
                        + ", and so waits for itself");
    }

    Fault twoMutexes(LibraryCall wait, int other, long othersMutex) {
        return fault(
                Fault.Kind.MISUSE,
                known -> "waits on " + object(known, wait.object()) + " with " + object(known, wait.mutex())
                        + ", while " + known.threads.of(other) + " waits on it with " + object(known, othersMutex));
    }

    /** {@code deed} is "destroys", "frees" or the like. */
    Fault inUse(String deed, long object, Optional<Integer> sleeper) {
        return fault(
                Fault.Kind.MISUSE,
                known -> deed + " " + object(known, object) + ", which "
                        + known.holders.of(object).stream()
                                .findFirst()
                                .map(site -> "is still locked " + by(known, site))
                                .or(() -> sleeper.map(thread -> known.threads.of(thread) + " is waiting on"))
                                .or(() -> userOf(object)
                                        .map(thread -> known.threads.of(thread) + " is in the middle of using"))
                                .orElse("is still in use"));
    }

    Fault destroyed(long object) {
        return fault(
                Fault.Kind.MISUSE,
                known -> "uses " + object(known, object) + ", which was destroyed"
                        + known.holders
                                .destroyerOf(object)
                                .map(site -> " " + by(known, site))
                                .orElse(""));
    }

    Fault notJoinable(LibraryCall call) {
        String deed = call.verb() == Verb.JOIN ? "joins " : call.verb() == Verb.DETACH ? "detaches " : "cancels ";
        return fault(
                Fault.Kind.MISUSE,
                known -> deed
                        + known.threadOf(call.object())
                                .map(thread -> known.threads.of(thread) + ", which "
                                        + known.allocations
                                                .around(call.object())
                                                .flatMap(Allocation::freed)
                                                .filter(site -> site.thread() != thread)
                                                .map(site -> "was already joined or detached " + by(known, site))
                                                .or(() -> userOf(call.object())
                                                        .map(other -> known.threads.of(other) + " is joining already"))
                                                .orElse("is detached"))
                                .orElse(
                                        call.object() == 0
                                                ? "a pthread_t that pthread_create has not filled in"
                                                : "something that is not a thread, or has been joined already"));
    }

    private Fault fault(Fault.Kind kind, Function<Provenance, String> deed) {
        return new Fault(
                kind,
                provenance.map(known -> where(known) + " " + deed.apply(known)).orElse(""));
    }

    private String where(Provenance known) {
        return known.siteOf(environment.thread()).in(known.threads);
    }

    private Optional<Integer> userOf(long object) {
        return environment.kernel().threads().stream()
                .map(ThreadState::id)
                .filter(thread -> {
                    LibraryCall call = environment.contextOf(thread).locks.call();
                    return thread != environment.thread()
                            && call != null
                            && (call.object() == object || call.mutex() == object);
                })
                .findFirst();
    }

    private static String besideBlock(Allocations allocations, long address, int size) {
        Optional<Allocation> below = allocations.usersBelow(address);
        long past = below.map(
                        found -> address - found.block().start() - found.block().size())
                .orElse(Long.MAX_VALUE);
        Optional<Allocation> above = allocations
                .above(address)
                .filter(Allocation::isUsers)
                .filter(found -> found.block().start() - address <= past);
        if (above.isPresent()) {
            return bytes(above.get().block().start() - address) + " before the start of "
                    + above.get().name();
        }
        return below.map(found -> {
                    long first = address - found.block().start();
                    return (size == 1 ? "byte " + first : "bytes " + first + " to " + (first + size - 1)) + " of "
                            + found.name() + ", which has only "
                            + bytes(found.block().size());
                })
                .orElse("a part of the heap that malloc has not handed out");
    }

    private static String object(Provenance known, long address) {
        String name = known.places.at(address, 0).get();
        return name.contains(" ") ? name : "`" + name + "`";
    }

    private static String by(Provenance known, CallSite site) {
        return "by " + site.in(known.threads);
    }

    private static String bytes(long count) {
        return Plurals.count(count, "byte");
    }
}
