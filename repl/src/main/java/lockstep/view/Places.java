package lockstep.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.bytecode.Registers;
import lockstep.expression.Activation;
import lockstep.expression.Frame;
import lockstep.expression.Routine;
import lockstep.link.Program;
import lockstep.link.debug.Part;
import lockstep.link.debug.Type;
import lockstep.link.debug.Variable;
import lockstep.memory.AddressSpace;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Names addresses as the program's C does, with what the threads' calls and pointers tell at one moment. */
public final class Places {
    private final Frame frame;
    private final Program program;
    private final Map<Integer, List<Activation>> calls = new HashMap<>();

    /** A local variable of a call that is in progress. */
    public record Local(int thread, Activation call, Variable variable) {
        long offsetOf(long address) {
            return address - call.base().orElseThrow();
        }
    }

    public Places(Frame frame) {
        this.frame = frame;
        this.program = frame.scene().program();
    }

    /** What an access reaches, and its type if that is known. */
    public record Named(String name, Optional<Type> type) {
        private static Named of(String name, Part part, int size) {
            return new Named(
                    PlainText.visible(name),
                    Optional.of(part.type()).filter(type -> part.offset() == 0 && type.size() == size));
        }
    }

    /** As in {@code queue.items[2]}, {@code i}, {@code main's i} or {@code node->next}; or else the bare address. */
    public Named at(long address, int size) {
        return localAt(address)
                .map(local -> partOf(owner(local), local.variable(), local.offsetOf(address), size))
                .or(() -> threadLocalAt(address, size))
                .or(() -> program.names().globalAt(address).map(variable -> partOf("", variable, address, size)))
                .or(() -> behindPointer(address, size))
                .orElseGet(() -> new Named(new Wording(program).place(address), Optional.empty()));
    }

    private static Named partOf(String owner, Variable variable, long at, int size) {
        return Named.of(owner + variable.nameOf(at, size), variable.part(at, size), size);
    }

    /** As in {@code 0x4c1028 <forks[1]>}. */
    public String pointer(long address) {
        Optional<String> name =
                localAt(address).map(local -> owner(local) + local.variable().nameOfTarget(local.offsetOf(address)));
        return name.map(found -> "0x" + Long.toHexString(address) + " <" + PlainText.visible(found) + ">")
                .orElseGet(() -> Format.address(address, program).replaceFirst(" <\\.L.*", ""));
    }

    public Optional<Local> localAt(long address) {
        for (int thread = 0; Wording.isStack(address) && thread < frame.scene().threadCount(); thread++) {
            boolean isOwner = frame.scene()
                    .context(thread)
                    .filter(context ->
                            AddressSpace.stackAt(context.registers[Registers.RSP]) == AddressSpace.stackAt(address))
                    .isPresent();
            for (Activation call : isOwner ? callsOf(thread) : List.<Activation>of()) {
                Optional<Variable> variable = call.base().isPresent()
                        ? program.names()
                                .localAt(call.place(), address - call.base().getAsLong())
                        : Optional.empty();
                if (variable.isPresent()) {
                    return Optional.of(new Local(thread, call, variable.get()));
                }
            }
        }
        return Optional.empty();
    }

    /** One of the thread's own thread-local variables. */
    public Optional<Named> threadLocalAt(long address, int size) {
        return frame.scene()
                .context(frame.thread())
                .filter(context -> Wording.isStack(address))
                .map(context -> address - context.registers[Registers.FS_BASE])
                .flatMap(offset ->
                        program.names().threadLocalAt(offset).map(variable -> partOf("", variable, offset, size)));
    }

    private String owner(Local local) {
        boolean isHere = local.thread() == frame.thread()
                && callsOf(local.thread()).get(0).equals(local.call());
        return isHere ? "" : Routine.around(local.call().place(), program).name() + "'s ";
    }

    /** A block of the heap has no name but that of a pointer to it. */
    private Optional<Named> behindPointer(long address, int size) {
        if (address < program.layout().dataEnd() || callsOf(frame.thread()).isEmpty()) {
            return Optional.empty();
        }
        Activation call = callsOf(frame.thread()).get(0);
        for (Variable local : program.names().locals(call.place())) {
            if (local.storage() == Variable.Storage.FRAME
                    && call.base().isPresent()
                    && local.type() instanceof Type.Pointer pointer) {
                long offset = address - frame.peek(call.base().getAsLong() + local.location(), (int) pointer.size());
                if (offset >= 0 && offset < pointer.target().size()) {
                    Part part = Part.of(pointer.target(), offset, size);
                    return Optional.of(Named.of(part.behind(local.name()), part, size));
                }
            }
        }
        return Optional.empty();
    }

    private List<Activation> callsOf(int thread) {
        return calls.computeIfAbsent(
                thread,
                unused -> frame.scene().context(thread).isEmpty()
                        ? List.of()
                        : Activation.allOf(new Frame(frame.scene(), thread)));
    }
}
