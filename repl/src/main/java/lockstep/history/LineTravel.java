package lockstep.history;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import lockstep.request.Refusal;

/**
 * Moves through the past by lines. It halts where the user could have stood: just before a thread ran a line, and
 * wherever a command began.
 *
 * @param thread whose lines count where all threads ran together. If it is -1, everybody's do.
 */
public record LineTravel(Target target, int thread, BooleanSupplier isInterrupted) {
    /** A position, and the thread that moves from it, or -1. */
    private record Halt(long position, int mover) {}

    /** Goes back so many lines, or to the start. Returns the thread that moves next, or -1. */
    public int back(long lines) {
        long from = target.position();
        Halt goal = new Halt(0, -1);
        long left = lines;
        for (long end = from; end > 0 && left > 0; ) {
            if (isInterrupted.getAsBoolean()) {
                target.seek(from);
                throw new Refusal("interrupted");
            }
            long start = target.landmarkBefore(end);
            target.seek(start);
            LineStarts starts = new LineStarts(target);
            Deque<Halt> latest = new ArrayDeque<>();
            while (target.position() < end) {
                redo(starts).ifPresent(latest::addLast);
                if (latest.size() > left) {
                    latest.removeFirst();
                }
            }
            left -= latest.size();
            goal = latest.isEmpty() ? goal : latest.getFirst();
            end = start;
        }
        target.seek(goal.position());
        return goal.mover();
    }

    /** Goes on so many lines along the way that was taken before, or to its end. Returns the same. */
    public int forward(long lines) {
        LineStarts starts = new LineStarts(target);
        long from = target.position();
        long left = lines;
        while (target.canRedo()) {
            Optional<Halt> halt = redo(starts).filter(found -> found.position() > from);
            if (halt.isPresent() && --left == 0) {
                target.seek(halt.get().position());
                return halt.get().mover();
            }
        }
        return -1;
    }

    /** Makes a move again, and says whether the position before it was one to halt at. */
    private Optional<Halt> redo(LineStarts starts) {
        long position = target.position();
        boolean isWhole = target.isBetweenSteps();
        boolean startsTurn = target.startsTurn();
        boolean isSteered = target.nextThread().isPresent();
        target.redo();
        int mover = target.lastThread();
        boolean startsLine = starts.isAtStart(mover) && (isSteered || thread < 0 || mover == thread);
        starts.follow();
        boolean hasLeft = startsLine && starts.hasMoved();
        return isWhole && (startsTurn || hasLeft) ? Optional.of(new Halt(position, mover)) : Optional.empty();
    }
}
