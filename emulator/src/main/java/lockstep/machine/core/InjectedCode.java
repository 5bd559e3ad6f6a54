package lockstep.machine.core;

import lockstep.snapshot.Snapshot;

/**
 * Code that a thread has been told to run before it goes on with its own.
 *
 * @param end the address just after that code
 * @param depth how many calls were in progress
 * @param resume the operation to go on at
 * @param wasIdle whether it had nothing to go on with
 */
public record InjectedCode(long start, long end, int depth, int resume, boolean wasIdle) {
    public static final InjectedCode NONE = new InjectedCode(0, 0, 0, 0, false);

    InjectedCode pass(Snapshot snapshot) {
        return new InjectedCode(
                snapshot.pass(start),
                snapshot.pass(end),
                snapshot.pass(depth),
                snapshot.passOp(resume),
                snapshot.pass(wasIdle));
    }
}
