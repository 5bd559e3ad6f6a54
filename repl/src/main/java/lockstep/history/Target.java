package lockstep.history;

import java.util.Optional;
import java.util.OptionalInt;
import lockstep.machine.observe.PausedProgram;

/** What can be stepped, forwards and back: the live machine, or the replay of a schedule. */
public sealed interface Target permits History, ScheduleReplay {
    /** How things stand now. It is good until the next move. */
    PausedProgram scene();

    /** How many moves lead here. */
    long position();

    void seek(long position);

    /** The position so many steps back, or as many as there are. */
    long stepsBack(long steps);

    /** An earlier position that is quick to reach. */
    long landmarkBefore(long position);

    /** Makes the move that was made from here before, if there was one. */
    boolean redo();

    boolean canRedo();

    /** Whether the next {@link #redo} starts a step, and is no part of a typed line or a definition. */
    boolean isBetweenSteps();

    /** Whether it starts another thread's turn, or another kind of command, than the move before. */
    boolean startsTurn();

    /** Makes whatever move is next, if any is possible. */
    boolean advance();

    /** The thread that the latest move moved, or -1. */
    int lastThread();

    /** The thread that the next {@link #redo} moves, if that is known. */
    OptionalInt nextThread();

    /** What to say of a thread that has no place in the code; else nothing. */
    Optional<String> placeless(int thread);
}
