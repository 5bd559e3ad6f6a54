package lockstep.interleaving;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.property.Violation;
import lockstep.check.state.Event;
import lockstep.link.Instruction;
import lockstep.provenance.CallSite;
import lockstep.provenance.ThreadNames;

/** Finds the textbook ways in which one thread's accesses to a word come between two of another's. */
record RacePatterns(Violation violation, List<Event> events, ThreadNames names) {
    /** An access, and who made it where. */
    record Use(int index, int thread, Instruction place, Event.Named named) {
        long value() {
            return named.access().value();
        }
    }

    /** A thread has read a word, another has read and written it, and then the first has written it. */
    private record Overlap(Use read, Use othersRead, Use othersWrite, Use write) {}

    Optional<KnownBug> knownBug() {
        return KnownBug.named("a read and a write that are not one step", overlap())
                .or(() -> KnownBug.named("the ABA problem", aba()));
    }

    Stream<Use> uses() {
        return IntStream.range(0, events.size())
                .boxed()
                .flatMap(index -> events.get(index) instanceof Event.Ran ran
                        ? ran.named().stream().map(named -> new Use(index, ran.thread(), ran.caller(), named))
                        : Stream.empty());
    }

    private Optional<String> overlap() {
        return firstOverlap().flatMap(found -> {
            String word = "`" + found.read().named().place().get() + "`";
            String both = "Both " + names.of(found.read().thread()) + " and "
                    + names.of(found.othersWrite().thread()) + " read " + word;
            if (found.read().value() != found.othersRead().value()
                    && violation.kind().equals(Violation.MUTUAL_EXCLUSION)) {
                return Optional.empty();
            }
            boolean counts =
                    found.write().place().origin().equals(found.read().place().origin())
                            || !violation.kind().equals(Violation.MUTUAL_EXCLUSION);
            return Optional.of(
                    counts
                            ? "This is a lost update: "
                                    + new CallSite(
                                                    found.read().thread(),
                                                    found.read().place())
                                            .in(names) + " read " + word + ", "
                                    + names.of(found.othersWrite().thread()) + " changed it, and then "
                                    + names.of(found.write().thread())
                                    + " wrote over that. Hold a lock from the read to the write, or"
                                    + " use an atomic operation."
                            : both + " before either wrote it. The test and the set must be one atomic step.");
        });
    }

    private Optional<Overlap> firstOverlap() {
        Map<Long, Map<Integer, Use>> reads = new HashMap<>();
        Map<Long, List<Use>> updates = new HashMap<>();
        for (Use use : uses().toList()) {
            long address = use.named().access().address();
            Map<Integer, Use> readers = reads.computeIfAbsent(address, unused -> new HashMap<>());
            Use read = use.named().access().isWrite() ? readers.remove(use.thread()) : readers.put(use.thread(), use);
            if (!use.named().access().isWrite() || read == null || read.value() == use.value()) {
                continue;
            }
            List<Use> other = updates.put(address, List.of(read, use));
            if (other != null
                    && other.get(1).thread() != use.thread()
                    && other.get(1).index() > read.index()
                    && !use.named().access().isAtomic()
                    && events.subList(read.index(), use.index()).stream()
                            .noneMatch(event -> event instanceof Event.Gap && event.thread() == use.thread())) {
                return Optional.of(new Overlap(read, other.get(0), other.get(1), use));
            }
        }
        return Optional.empty();
    }

    /** A swap has found the pointer that its thread read earlier, though others had changed that in between. */
    private Optional<String> aba() {
        Map<Long, Map<Integer, Use>> reads = new HashMap<>();
        Map<Long, Integer> changes = new HashMap<>();
        Map<Integer, Use> compared = new HashMap<>();
        for (Use use : uses().toList()) {
            Event.Access access = use.named().access();
            Map<Integer, Use> readers = reads.computeIfAbsent(access.address(), unused -> new HashMap<>());
            if (!access.isWrite()) {
                (access.isAtomic() ? compared : readers).put(use.thread(), use);
                continue;
            }
            Use found = compared.remove(use.thread());
            Use read = readers.remove(use.thread());
            if (found != null && found.value() == use.value()) {
                continue;
            }
            if (found != null
                    && read != null
                    && read.value() == found.value()
                    && read.named().pointer().isPresent()
                    && changes.getOrDefault(access.address(), -1) > read.index()) {
                return Optional.of(
                        "This is the ABA problem: after " + new CallSite(read.thread(), read.place()).in(names)
                                + " read `" + read.named().place().get()
                                + "`, others changed it and changed it back, so its swap succeeded on old news."
                                + " Swap a count with the pointer, or reuse no node that a thread may still be"
                                + " looking at.");
            }
            changes.put(access.address(), use.index());
        }
        return Optional.empty();
    }
}
