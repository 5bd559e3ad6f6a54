package lockstep.machine.observe;

import java.util.List;
import lockstep.kernel.Service;
import lockstep.link.Instruction;

/** Two observers as one. */
record Observers(Observer first, Observer second) implements Observer {
    @Override
    public boolean isTracing() {
        return first.isTracing() || second.isTracing();
    }

    @Override
    public void executed(int thread, int core, long cycle, Instruction instruction, List<Access> accesses) {
        first.executed(thread, core, cycle, instruction, accesses);
        second.executed(thread, core, cycle, instruction, accesses);
    }

    @Override
    public void spent(int core, Instruction payer, long from, long working, long to) {
        first.spent(core, payer, from, working, to);
        second.spent(core, payer, from, working, to);
    }

    @Override
    public void missed(Instruction payer, long invalidations) {
        first.missed(payer, invalidations);
        second.missed(payer, invalidations);
    }

    @Override
    public void spun(int core, long from, long to) {
        first.spun(core, from, to);
        second.spun(core, from, to);
    }

    @Override
    public void drained(int thread, int core, long cycle, Access store) {
        first.drained(thread, core, cycle, store);
        second.drained(thread, core, cycle, store);
    }

    @Override
    public void happened(int thread, int core, long cycle, Event event) {
        first.happened(thread, core, cycle, event);
        second.happened(thread, core, cycle, event);
    }

    @Override
    public void marked(int thread, long cycle, boolean enters) {
        first.marked(thread, cycle, enters);
        second.marked(thread, cycle, enters);
    }

    @Override
    public void called(int thread, Service service, boolean sleeps) {
        first.called(thread, service, sleeps);
        second.called(thread, service, sleeps);
    }

    @Override
    public void stored(long address, int size) {
        first.stored(address, size);
        second.stored(address, size);
    }

    @Override
    public void warn(Instruction instruction, String message) {
        first.warn(instruction, message);
        second.warn(instruction, message);
    }
}
