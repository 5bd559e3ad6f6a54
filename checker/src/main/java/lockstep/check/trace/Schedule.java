package lockstep.check.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.check.scenario.Scenario;
import lockstep.memory.MemoryModel;

/**
 * An interleaving as plain data, which can be saved as a token and replayed. It counts units (see {@link Stepper}), so
 * it does not depend on how a search found it.
 *
 * @param threads the number for {@code --threads}, or 0 for a program that starts with one
 * @param cores 0 for a core each
 * @param lock the name of the lock under test, or ""
 */
public record Schedule(MemoryModel model, int cores, int threads, String lock, List<Turn> turns) {
    private static final String VERSION = "v1";
    private static final Pattern TOKEN = Pattern.compile("v1:(tso|sc):(\\d{1,2}):(\\d{1,2}):([^:]*):([0-9a-z.]*)");
    private static final Pattern TURN = Pattern.compile("(\\d{1,2})([a-z])(\\d{1,9})?");

    /** What a thread does in a turn; each has a letter in a token. */
    public enum Action {
        /** Runs so many units. */
        RUN('x'),
        /** Runs one unit, with the alternative of that number. */
        CHOOSE('c'),
        /** Lets so many stores leave its buffer. */
        DRAIN('d'),
        /** Wants the lock no more. */
        RETIRE('e'),
        /** Counts as waiting for the lock from now on. */
        WAIT('w'),
        /** Makes an access that races with the next of the thread of that number. */
        RACE('r'),
        /** The turns after this one can repeat for ever. */
        LOOP('l');

        private final char letter;

        Action(char letter) {
            this.letter = letter;
        }
    }

    /** One turn. */
    public record Turn(int thread, Action action, int number) {}

    public Optional<String> lockName() {
        return lock.isEmpty() ? Optional.empty() : Optional.of(lock);
    }

    public String token() {
        String moves = turns.stream()
                .map(turn -> String.valueOf(turn.thread())
                        + turn.action().letter
                        + (turn.number() == 0 ? "" : turn.number()))
                .collect(Collectors.joining("."));
        return String.join(":", VERSION, model.label(), String.valueOf(cores), String.valueOf(threads), lock, moves);
    }

    /** Reads a token, or throws an {@link IllegalArgumentException} that says what is wrong with it. */
    public static Schedule parse(String token) {
        Matcher parts = TOKEN.matcher(token.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > Scenario.MAX_THREADS) {
            boolean isNewer = token.matches("v\\d+:.*") && !token.startsWith(VERSION + ":");
            throw new IllegalArgumentException(
                    isNewer
                            ? "this token is from a later release of Lockstep"
                            : "this is not a token that 'lockstep check' printed");
        }
        List<Turn> turns = parts.group(5).isEmpty()
                ? List.of()
                : Arrays.stream(parts.group(5).split("\\.", -1))
                        .map(Schedule::turn)
                        .toList();
        MemoryModel model = MemoryModel.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
        return new Schedule(
                model, Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)), parts.group(4), turns);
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
