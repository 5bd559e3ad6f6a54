package lockstep.machine.core;

import lockstep.cpu.Executable;
import lockstep.link.Program;

/** The parts of a machine that every core refers to. */
public record Hardware(
        Program program, Executable executable, Configuration configuration, SharedMemory shared, Timeline timeline) {}
