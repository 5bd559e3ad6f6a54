package lockstep.machine;

import lockstep.snapshot.Tape;

/**
 * Code that a thread has been told to run before it goes on with its own.
 *
 * @param end the address just after that code
 * @param depth how many calls were in progress
 * @param resume the operation to go on at
 * @param wasIdle whether it had nothing to go on with
 */
record Detour(long start, long end, int depth, int resume, boolean wasIdle) {
    static final Detour NONE = new Detour(0, 0, 0, 0, false);

    Detour pass(Tape tape) {
        return new Detour(tape.pass(start), tape.pass(end), tape.pass(depth), tape.passOp(resume), tape.pass(wasIdle));
    }
}
