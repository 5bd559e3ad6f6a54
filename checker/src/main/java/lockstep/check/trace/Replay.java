package lockstep.check.trace;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.kernel.Console;
import lockstep.kernel.Inspectable;

/**
 * A schedule that has been played.
 *
 * @param fitted whether every turn could be taken; if not, the program is not the one that the schedule was made for
 * @param status the program's own, if it ended
 * @param state how things stood at the end
 */
public record Replay(
        Optional<Violation> violation,
        List<Event> moments,
        boolean fitted,
        OptionalInt status,
        long instructions,
        Inspectable state) {
    /** If the schedule ends and the program does not, threads take turns for so many units. */
    private static final int MOST_FURTHER_UNITS = 2_000_000;

    /** Plays a schedule, and then lets the threads take turns if nothing has gone wrong. */
    public static Replay of(Scenario question, Schedule schedule, Console console, boolean echoes) {
        Replayer player = new Replayer(question, console, echoes);
        boolean fitted = true;
        Optional<Violation> violation;
        try {
            fitted = playAll(player, schedule);
            violation = fitted ? player.standstill() : Optional.empty();
            if (violation.isEmpty()) {
                violation = finish(player);
            }
        } catch (Violation.Found e) {
            violation = Optional.of(e.violation);
        } catch (State.OutOfBounds e) {
            violation = Optional.empty();
        }
        player.world.settle();
        return new Replay(
                violation,
                player.moments,
                fitted,
                player.world.kernel.exitStatus(),
                player.instructions(),
                player.world);
    }

    private static boolean playAll(Replayer player, Schedule schedule) {
        try {
            schedule.turns().forEach(player::play);
            return true;
        } catch (Replayer.Misfit e) {
            return false;
        }
    }

    private static Optional<Violation> finish(Replayer player) {
        player.forgetLap();
        int kept = player.moments.size();
        for (int unit = 0; unit < MOST_FURTHER_UNITS && !player.world.isOver(); unit++) {
            List<Move> moves = player.candidates();
            if (moves.isEmpty()) {
                return player.standstill();
            }
            Move move = moves.stream()
                    .filter(each -> each.kind() != Move.Kind.RUN)
                    .findFirst()
                    .orElse(moves.get(unit % moves.size()));
            Schedule.Action action = move.kind() == Move.Kind.RUN
                    ? Schedule.Action.RUN
                    : move.kind() == Move.Kind.DRAIN ? Schedule.Action.DRAIN : Schedule.Action.RETIRE;
            player.play(new Schedule.Turn(move.thread(), action, 1));
            player.moments.subList(kept, player.moments.size()).clear();
        }
        return Optional.empty();
    }
}
