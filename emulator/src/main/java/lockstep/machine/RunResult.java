package lockstep.machine;

import java.util.List;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.Ending;

/** A finished run. */
public record RunResult(Ending ending, long cycles, List<CoreCounters> cores) {}
