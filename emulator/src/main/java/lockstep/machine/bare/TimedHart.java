package lockstep.machine.bare;

import lockstep.cpu.Context;
import lockstep.machine.board.Hart;
import lockstep.machine.core.Core;
import lockstep.machine.core.Hardware;
import lockstep.machine.rules.ControlFile;

/** A timed core with the context of its one thread. */
record TimedHart(Core core, Context context, Hardware hardware) implements Hart {
    @Override
    public int id() {
        return core.id;
    }

    @Override
    public ControlFile control() {
        return core.control;
    }

    @Override
    public boolean flagsAreLive() {
        return core.interpreter.flagsAreLive(context);
    }

    @Override
    public boolean hasJustWoken() {
        return core.hasJustWoken();
    }

    @Override
    public long nextTick() {
        return core.nextTick();
    }

    @Override
    public long read(long address) {
        return hardware.shared().memory.read(address, Long.BYTES);
    }

    @Override
    public void prepare(long address, long word) {
        hardware.shared().memory.write(address, Long.BYTES, word);
    }

    @Override
    public void push(long address, long word) {
        hardware.shared().memory.check(address, Long.BYTES, true);
        core.interpreter.waitUntil(core.port.access(address, Long.BYTES, true, core.clock()));
        hardware.shared().commit(core.id, address, Long.BYTES, word);
    }
}
