package lockstep.check.property;

import java.util.Optional;
import lockstep.check.state.State;
import lockstep.link.Instruction;
import lockstep.machine.observe.Ending;

/**
 * Threads can go round for ever, changing memory or printing, though each that can run does, and none gets anywhere.
 */
final class Livelock extends Property {
    Livelock() {
        super(Violation.LIVELOCK, Ending.LIMIT_STATUS);
    }

    @Override
    void stalled(State state, Optional<Lap> lap) {
        if (lap.filter(Lap::changesMemory).isPresent()) {
            throw violated("the threads can go round for ever, changing memory, with none getting anywhere");
        }
        Optional<Instruction> prints = lap.flatMap(Lap::prints);
        if (prints.isPresent()) {
            throw violated("the loop at " + prints.get().origin().position()
                    + " can go round for ever, and only its output grows");
        }
    }
}
