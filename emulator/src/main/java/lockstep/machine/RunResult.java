package lockstep.machine;

import java.util.List;

/** A finished run. */
public record RunResult(Ending ending, long cycles, List<CoreCounters> cores) {}
