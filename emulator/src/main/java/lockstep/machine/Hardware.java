package lockstep.machine;

import lockstep.bytecode.Op;
import lockstep.link.Program;

/**
 * The parts of a machine that every core refers to.
 *
 * @param ops the program's operations, with this machine's costs
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, never changed
record Hardware(Program program, Op[] ops, Configuration configuration, SharedMemory shared, Timeline timeline) {}
