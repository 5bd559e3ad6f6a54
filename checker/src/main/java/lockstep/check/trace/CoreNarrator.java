package lockstep.check.trace;

import java.util.OptionalInt;
import lockstep.bytecode.Registers;
import lockstep.check.board.StackUse;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.link.Instruction;
import lockstep.provenance.Nesting;

/** Tells how a bare machine's cores go into handlers, come back, and switch stacks. */
final class CoreNarrator {
    private final State state;
    private final Nesting nesting;
    private final StackUse stacks;
    private final EventLog events;
    private long pointer;

    CoreNarrator(State state, EventLog events) {
        this.state = state;
        this.nesting = state.provenance.orElseThrow().nesting;
        this.stacks = new StackUse(state.code());
        this.events = events;
    }

    void interrupted(GuestThread core, long address, String cause) {
        events.beginUnit(core.id);
        nesting.interrupted(core.id, address);
        tell(core, cause + " on core " + core.id);
    }

    void before(GuestThread core) {
        pointer = core.context.registers[Registers.RSP];
    }

    void after(GuestThread core, int op) {
        Instruction next = state.code().instructionOf(core.context.pc);
        if (stacks.resumes(op) && state.code().op(core.context.pc).startsInstruction() && core.context.pc != op) {
            boolean goesOn = nesting.resumed(core.id, next.address());
            tell(
                    core,
                    goesOn
                            ? "returns from the interrupt"
                            : "context switch: returns to " + next.origin().shortPosition());
        } else if (stacks.maySwitch(op) && !stacks.resumes(op)) {
            long now = core.context.registers[Registers.RSP];
            nesting.moved(
                            core.id,
                            pointer,
                            now,
                            "the stack at " + state.scenario.program().symbols().describe(now))
                    .ifPresent(made -> tell(
                            core,
                            "context switch to " + made.stack()
                                    + made.sharedWith().stream()
                                            .mapToObj(other -> ", which core " + other + " is still on")
                                            .findAny()
                                            .orElse("")));
        }
    }

    private void tell(GuestThread core, String text) {
        events.add(new Event.Remark(core.id, text, OptionalInt.of(nesting.depthOf(core.id))));
    }
}
