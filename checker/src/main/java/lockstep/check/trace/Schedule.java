package lockstep.check.trace;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.check.scenario.Leftovers;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.scenario.Subject;
import lockstep.check.step.Stepper;
import lockstep.memory.MemoryModel;
import lockstep.memory.StoreBuffer;
import lockstep.sanitize.SanitizerOptions;

/**
 * An interleaving as plain data, which can be saved as a token and replayed. It counts units (see {@link Stepper}), so
 * it does not depend on how a search found it.
 *
 * @param version that of the token, which also says which library its units count
 * @param threads the number for {@code --threads}, or 0 for a program that starts with one
 * @param cores 0 for a core each
 * @param subject the primitive under test, if any
 * @param leftovers what its caller leaves behind
 * @param sanitizer what its replay looks for
 */
public record Schedule(
        int version,
        MemoryModel model,
        Platform.Kind platform,
        int cores,
        int threads,
        Optional<Subject> subject,
        Leftovers leftovers,
        SanitizerOptions sanitizer,
        List<Turn> turns) {
    /** It must be raised whenever a released token would mean something else, as when the library changes. */
    public static final int VERSION = 2;

    /** The size of the store buffers in the replay of a {@code v1} token. */
    private static final int FIRST_STORE_BUFFER = 2048;

    private static final Pattern TOKEN = Pattern.compile(
            "v(?<version>[1-9]):(?<model>tso|sc|rvwmo):(?<platform>[bp]?)(?<cores>\\d{1,2}):(?<threads>\\d{1,2}):"
                    + "(?<lock>[^:]*):(?:(?<leftovers>[a-z-]*)(?:\\+(?<sanitizer>[a-z]+))?:)"
                    + "?(?<turns>[0-9a-z.]*)");
    private static final Pattern TURN = Pattern.compile("(\\d{1,2})([a-z])(\\d{1,9})?");

    /** What a thread does in a turn; each has a letter in a token. */
    public enum Action {
        /** Runs so many units. */
        RUN('x'),
        /** Runs one unit, with the alternative of that number. */
        CHOOSE('c'),
        /** Lets so many stores leave its buffer. */
        DRAIN('d'),
        /** Lets the store at that place in its buffer leave before the oldest, which is at 0. */
        OVERTAKE('o'),
        /** For its next turn ahead, takes that way at the next branch whose way is not known. */
        GUESS('g'),
        /** Performs the access at that position after its next, which is at 0. */
        AHEAD('a'),
        /** The same for an {@code sc} that fails. */
        FAIL('f'),
        /** Makes no more calls. */
        RETIRE('e'),
        /** Wakes from a futex although nothing has woken it. */
        WAKE('s'),
        /** On a bare machine, takes an interrupt from the source of that number, or is woken by it. */
        INTERRUPT('i'),
        /** Counts as waiting for the lock from now on. */
        WAIT('w'),
        /** Makes an access that races with the next of the thread of that number. */
        RACE('r'),
        /** Never goes on again, whatever the others do. */
        STUCK('k'),
        /** Keeps a count that decides nothing in the 32-bit word of that number. */
        COUNT('n'),
        /** The turns after this one can repeat for ever. */
        LOOP('l');

        private final char letter;

        Action(char letter) {
            this.letter = letter;
        }
    }

    /** One turn. */
    public record Turn(int thread, Action action, int number) {}

    /** Some turns on the machine of a scenario. */
    static Schedule of(Scenario scenario, List<Turn> turns) {
        return new Schedule(
                VERSION,
                scenario.model(),
                scenario.platform().kind(),
                scenario.sharesCores() ? scenario.cores() : 0,
                scenario.launch().threads().orElse(0),
                scenario.test().map(PrimitiveTest::subject),
                scenario.test().map(PrimitiveTest::leftovers).orElse(Leftovers.NONE),
                scenario.sanitizer(),
                List.copyOf(turns));
    }

    /** A scenario as this was made for it. Stores to a thread's own stack wait too, so no buffer is ever full. */
    Scenario appliedTo(Scenario scenario) {
        return scenario.under(model)
                .with(sanitizer)
                .withStoreBuffer(version == 1 ? FIRST_STORE_BUFFER : StoreBuffer.UNBOUNDED)
                .withTest(scenario.test().map(test -> test.with(leftovers).unbounded()));
    }

    /** The same for a replay that looks for something else. Whether malloc reuses blocks stays as it is. */
    public Schedule lookingFor(SanitizerOptions other) {
        return new Schedule(
                version,
                model,
                platform,
                cores,
                threads,
                subject,
                leftovers,
                other.withQuarantine(sanitizer.quarantine()),
                turns);
    }

    public boolean hasSpuriousWakeUp() {
        return turns.stream().anyMatch(turn -> turn.action() == Action.WAKE);
    }

    public String token() {
        String moves = turns.stream()
                .map(turn -> String.valueOf(turn.thread())
                        + turn.action().letter
                        + (turn.number() == 0 ? "" : turn.number()))
                .collect(Collectors.joining("."));
        String checks = sanitizer.letters().isEmpty() ? "" : "+" + sanitizer.letters();
        String caller = version == 1 ? "" : (subject.isEmpty() ? "" : leftovers.label()) + checks + ":";
        return String.join(
                ":",
                "v" + version,
                model.label(),
                platform.mark + cores,
                String.valueOf(threads),
                subject.map(Subject::label).orElse(""),
                caller + moves);
    }

    /** Reads a token, or throws an {@link IllegalArgumentException} that says what is wrong with it. */
    public static Schedule parse(String token) {
        Matcher parts = TOKEN.matcher(token.strip());
        if (token.strip().matches("v([" + (VERSION + 1) + "-9]|[1-9]\\d+):.*")) {
            throw new IllegalArgumentException("this token is from a later release of Lockstep");
        }
        if (!parts.matches()
                || Integer.parseInt(parts.group("threads")) > Scenario.MAX_THREADS
                || parts.group("version").equals("1") != (parts.group("leftovers") == null)) {
            throw notAToken();
        }
        Platform.Kind platform = Stream.of(Platform.Kind.values())
                .filter(kind -> kind.mark.equals(parts.group("platform")))
                .findFirst()
                .orElseThrow();
        int threads = Integer.parseInt(parts.group("threads"));
        if (platform == Platform.Kind.BARE
                && (threads == 0
                        || threads > Platform.MAX_CORES
                        || !parts.group("cores").equals("0")
                        || !parts.group("lock").isEmpty())) {
            throw notAToken();
        }
        String label = Objects.requireNonNullElse(parts.group("leftovers"), "");
        return new Schedule(
                Integer.parseInt(parts.group("version")),
                MemoryModel.valueOf(parts.group("model").toUpperCase(Locale.ROOT)),
                platform,
                Integer.parseInt(parts.group("cores")),
                threads,
                Optional.of(parts.group("lock")).filter(name -> !name.isEmpty()).map(Subject::parse),
                label.isEmpty()
                        ? Leftovers.NONE
                        : Stream.of(Leftovers.values())
                                .filter(each -> each.label().equals(label))
                                .findFirst()
                                .orElseThrow(Schedule::notAToken),
                SanitizerOptions.parse(Objects.requireNonNullElse(parts.group("sanitizer"), ""))
                        .orElseThrow(Schedule::notAToken),
                parts.group("turns").isEmpty()
                        ? List.of()
                        : Stream.of(parts.group("turns").split("\\.", -1))
                                .map(Schedule::turn)
                                .toList());
    }

    private static IllegalArgumentException notAToken() {
        return new IllegalArgumentException("this is not a token that 'lockstep check' printed");
    }

    private static Turn turn(String text) {
        Matcher parts = TURN.matcher(text);
        for (Action action : Action.values()) {
            if (parts.matches() && parts.group(2).charAt(0) == action.letter) {
                return new Turn(
                        Integer.parseInt(parts.group(1)),
                        action,
                        parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
            }
        }
        throw new IllegalArgumentException("'" + text + "' is no turn of a schedule; was the token cut short?");
    }
}
