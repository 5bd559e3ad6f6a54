package lockstep.machine;

import lockstep.kernel.Console;
import lockstep.machine.bare.BareSystem;
import lockstep.machine.core.Hardware;
import lockstep.machine.core.Scheduling;
import lockstep.machine.core.Supervisor;
import lockstep.machine.hosted.HostedSystem;

/** The two things that can stand behind the cores. */
public final class Systems {
    private Systems() {}

    /** The one that the hardware's configuration asks for. */
    public static Supervisor of(Hardware hardware, Console console) {
        return hardware.configuration().scheduling() instanceof Scheduling.Bare
                ? new BareSystem(hardware, console)
                : new HostedSystem(hardware, console);
    }
}
