package lockstep.session;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.bytecode.Flags;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Width;
import lockstep.expression.CodeLocations;
import lockstep.expression.Expression;
import lockstep.expression.ExpressionReader;
import lockstep.expression.Frame;
import lockstep.expression.RegisterNames;
import lockstep.history.Grain;
import lockstep.ieee754.Precision;
import lockstep.isa.NamedRegister;
import lockstep.link.Program;
import lockstep.machine.core.Scheduling;
import lockstep.machine.stepping.Command;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.memory.StoreBuffer;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.text.Wording;

/** The commands that reach into the machine, and choose who steps. */
final class Controls {
    private static final Pattern ASSIGNMENT = Pattern.compile("(.+?)(?:\\s*(?<![=!<>])=(?!=)\\s*|\\s+(?=[^=]*$))(.+)");

    private final SessionState state;
    private final Views views;

    Controls(SessionState state, Views views) {
        this.state = state;
        this.views = views;
    }

    void declare(Commands commands) {
        commands.add("thread t", "[N]", "Choose the thread that steps.", this::thread);
        commands.add(
                "core",
                "[N]",
                "Choose the core that steps. If it has no thread, the first line typed gives it one.",
                this::core);
        commands.add(
                "spawn",
                "ROUTINE [ARGUMENT]",
                "Start a thread. Its argument is its number, unless one is given.",
                this::spawn);
        commands.add("interrupt", "Fire this core's timer now.", this::interrupt);
        commands.add("drain", "[CORE]", "Commit the oldest store in a buffer.", this::drain);
        commands.add("set", "PLACE = EXPR", "Change a register, a flag or memory. No cache notices.", this::set);
    }

    private void thread(String argument) {
        if (!argument.isEmpty()) {
            int thread = (int) CommandWords.number(argument, 0, Integer.MAX_VALUE);
            if (state.target().scene().context(thread).isEmpty()) {
                throw new Refusal("there is no thread " + thread + "; :threads lists them, and :spawn starts one");
            }
            state.choose(thread);
        }
        views.here();
    }

    private void core(String argument) {
        if (state.rerun != null) {
            thread(argument);
            return;
        }
        if (!argument.isEmpty()) {
            state.core = coreNamed(argument);
            state.choose(state.machine().threadOn(state.core).orElse(-1));
        }
        if (argument.isEmpty() || (state.thread >= 0 && !state.machine().isIdle(state.thread))) {
            views.here();
        }
    }

    private void spawn(String argument) {
        SteppedMachine machine = state.runningMachine();
        String[] parts = argument.split("[\\s,]+", 2);
        if (machine.configuration().scheduling() instanceof Scheduling.Bare) {
            throw new Refusal("a bare machine has no scheduler, so it cannot start a thread");
        }
        if (argument.isEmpty()) {
            throw new Refusal("name a routine, as in ':spawn worker'");
        }
        Program program = state.definitions.program();
        long routine = CodeLocations.instructionsAt(parts[0], program).get(0).address();
        int thread = machine.threadCount();
        long value = parts.length == 1
                ? thread
                : ExpressionReader.readAddress(parts[1], state.scope()).value(state.frame());
        state.history.perform(new Command.Spawn(routine, value));
        state.settleChoice();
        state.say(views.summary(thread));
    }

    private void drain(String argument) {
        state.runningMachine();
        int core = argument.isEmpty() ? state.core : coreNamed(argument);
        if (bufferOf(core).isEmpty()) {
            throw new Refusal("core " + core + "'s store buffer is empty");
        }
        Changes changes = changes(-1).by(state.grain());
        boolean wasOnStack;
        // Compiled code has many stores to its stack, which the user does not know of.
        do {
            wasOnStack = Wording.isStack(bufferOf(core).orElseThrow().address(0));
            state.history.perform(new Command.Drain(core));
        } while (wasOnStack && state.grain() == Grain.LINE && bufferOf(core).isPresent());
        state.say(changes.text());
    }

    /** A core's buffer, unless it is empty. */
    private Optional<StoreBuffer> bufferOf(int core) {
        SteppedMachine machine = state.runningMachine();
        return machine.buffer(machine.threadOn(core).orElse(-1)).filter(buffer -> !buffer.isEmpty());
    }

    private void interrupt() {
        SteppedMachine machine = state.runningMachine();
        int thread = machine.threadOn(state.core)
                .orElseThrow(() -> new Refusal("core " + state.core + " has no thread to interrupt"));
        if (machine.context(thread).orElseThrow().interruptsAreOff()) {
            throw new Refusal("interrupts are off on core " + state.core);
        }
        state.say("  the timer fires on core " + state.core);
        perform(new Command.Interrupt(state.core), thread);
        state.choose(state.machine().threadOn(state.core).orElse(-1));
        views.here();
    }

    private void set(String argument) {
        state.runningMachine();
        Matcher parts = ASSIGNMENT.matcher(argument.replaceFirst("^var(iable)?\\s+(?=[^\\s=].*=)", ""));
        if (!parts.matches()) {
            throw new Refusal("write what to set and its value, as in ':set count = 5' or ':set a0 = 1'");
        }
        Frame frame = state.frame();
        Expression place = ExpressionReader.read(parts.group(1), state.scope());
        Expression source = ExpressionReader.read(parts.group(2), state.scope());
        long value = source.value(frame);
        if (place instanceof Expression.InFloatRegister named) {
            setFloatRegister(named, source.precision().orElse(Precision.DOUBLE), source.real(frame));
        } else if (place instanceof Expression.Stored memory
                && (place.precision().isPresent()
                        || (place instanceof Expression.InMemory
                                && source.precision().isPresent()
                                && place.size() >= Float.BYTES))) {
            setMemory(frame, memory, Precision.ofBytes(place.size()).fromDouble(source.real(frame)));
        } else if (place instanceof Expression.InRegister named) {
            setRegister(frame, named.register(), value);
        } else if (place instanceof Expression.InFlag named) {
            setFlag(frame, named.flag(), value);
        } else if (place instanceof Expression.InMemory memory) {
            setMemory(frame, memory, value);
        } else if (place instanceof Expression.Typed typed) {
            if (!typed.isInteger()) {
                throw new Refusal("only a number or a pointer can be set; name an element or a member");
            }
            setMemory(frame, typed, value);
        } else {
            throw new Refusal("only a register, a flag or memory can be set");
        }
    }

    private void setRegister(Frame frame, NamedRegister register, long value) {
        long[] registers = frame.context().registers.clone();
        // As in x86, the narrow registers leave the rest of theirs alone.
        long kept = register.width().bits() < Integer.SIZE
                ? registers[register.number()] & ~register.width().fit(-1)
                : 0;
        register.write(registers, value);
        perform(
                new Command.SetRegister(state.thread, register.number(), registers[register.number()] | kept),
                state.thread);
    }

    private void setFloatRegister(Expression.InFloatRegister register, Precision format, double value) {
        long box = format == Precision.SINGLE && !register.isVector() ? FloatControl.BOX : 0;
        perform(new Command.SetRegister(state.thread, register.number(), box | format.fromDouble(value)), state.thread);
    }

    private void setFlag(Frame frame, RegisterNames.Flag flag, long value) {
        if (!state.registerNames().hasFlags()) {
            throw new Refusal("RISC-V has no flags");
        }
        if (value != 0 && value != 1) {
            throw new Refusal("a flag can only be 0 or 1");
        }
        int others = Flags.read(frame.context().registers) & ~flag.mask;
        perform(new Command.SetFlags(state.thread, value == 0 ? others : others | flag.mask), state.thread);
    }

    private void setMemory(Frame frame, Expression.Stored memory, long value) {
        Width width = Width.unsigned(memory.size() * Byte.SIZE);
        if (!width.holds(value)) {
            throw new Refusal(value + " does not fit in " + width.bits() + " bits");
        }
        perform(new Command.SetMemory(memory.address().value(frame), memory.size(), value), -1);
    }

    private void perform(Command command, int thread) {
        Changes changes = changes(thread);
        state.history.perform(command);
        state.say(changes.text());
    }

    private Changes changes(int thread) {
        state.history.catchUp();
        return new Changes(state, thread);
    }

    private int coreNamed(String text) {
        return (int)
                CommandWords.number(text, 0, state.machine().configuration().cores() - 1);
    }
}
