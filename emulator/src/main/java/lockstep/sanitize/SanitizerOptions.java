package lockstep.sanitize;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.Fault;

/**
 * What a sanitizer looks for.
 *
 * @param relocking whether locking what one holds is among the misuses, or is left to end in a deadlock
 * @param quarantine whether malloc never reuses a block, so that no stale pointer can pass for a new one
 */
public record SanitizerOptions(
        boolean memory, boolean misuse, boolean uninitialised, boolean relocking, boolean quarantine) {
    public static final SanitizerOptions NONE = new SanitizerOptions(false, false, false, false, false);
    public static final SanitizerOptions ALL = ignoring(List.of());

    /** One for each field. */
    private static final String LETTERS = "msurq";

    /** The kinds of violation that can be ignored. */
    public static List<String> kinds() {
        return ALL.looksFor();
    }

    public static SanitizerOptions ignoring(Collection<String> kinds) {
        boolean misuse = !kinds.contains(Fault.Kind.MISUSE.title());
        return new SanitizerOptions(
                !kinds.contains(Fault.Kind.BAD_ACCESS.title()),
                misuse,
                !kinds.contains(Fault.Kind.UNINITIALISED.title()),
                misuse,
                false);
    }

    /** Reads what {@link #letters} gives. */
    public static Optional<SanitizerOptions> parse(String letters) {
        List<Boolean> has =
                LETTERS.chars().mapToObj(letter -> letters.indexOf(letter) >= 0).toList();
        return Optional.of(new SanitizerOptions(has.get(0), has.get(1), has.get(2), has.get(3), has.get(4)))
                .filter(read -> read.letters().equals(letters));
    }

    /** Its part of a schedule token. */
    public String letters() {
        List<Boolean> has = List.of(memory, misuse, uninitialised, relocking, quarantine);
        return IntStream.range(0, has.size())
                .filter(has::get)
                .mapToObj(index -> LETTERS.substring(index, index + 1))
                .collect(Collectors.joining());
    }

    /** The names of the kinds of violation. */
    public List<String> looksFor() {
        return Stream.of(
                        memory ? Fault.Kind.BAD_ACCESS.title() : "",
                        misuse ? Fault.Kind.MISUSE.title() : "",
                        uninitialised ? Fault.Kind.UNINITIALISED.title() : "")
                .filter(kind -> !kind.isEmpty())
                .toList();
    }

    public boolean looksForAny() {
        return memory || misuse || uninitialised;
    }

    /** Whether anything that it looks for could be hidden by the reuse of a block. */
    public boolean mindsReuse() {
        return memory || misuse;
    }

    public SanitizerOptions withoutRelocking() {
        return new SanitizerOptions(memory, misuse, uninitialised, false, quarantine);
    }

    public SanitizerOptions withoutUninitialised() {
        return new SanitizerOptions(memory, misuse, false, relocking, quarantine);
    }

    public SanitizerOptions withQuarantine(boolean quarantines) {
        return new SanitizerOptions(memory, misuse, uninitialised, relocking, quarantines);
    }
}
