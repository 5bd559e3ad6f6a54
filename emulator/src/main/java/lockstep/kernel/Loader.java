package lockstep.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.isa.ostep.Cells;
import lockstep.isa.ostep.Ostep;
import lockstep.link.Code;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.memory.ThreadBlock;
import lockstep.object.Spelling;
import lockstep.source.ByteStrings;

/** Gives new threads their stacks and first registers. */
public final class Loader {

    /** How many arguments a routine of 32 bits is started with. So many keep the stack aligned. */
    public static final int I386_ARGUMENTS = 4;

    private final Program program;
    private final MemoryServices memoryServices;
    private final Threads threads;
    private final Host host;
    private final GuestMemory memory;

    Loader(MemoryServices memoryServices, Threads threads, Host host) {
        this.program = memoryServices.program();
        this.memoryServices = memoryServices;
        this.threads = threads;
        this.host = host;
        this.memory = host.memory();
    }

    void launch(Launch launch) {
        int count = launch.threads().orElse(1);
        for (int i = 0; i < count; i++) {
            ThreadState thread = threads.add(true, 0, memory).orElseThrow();
            Context context = newContext(thread, program.entry().address());
            if (launch.threads().isPresent()) {
                context.registers[Registers.RDI] = i;
                context.registers[Registers.RSI] = count;
            } else {
                passArguments(context.registers, launch.arguments());
            }
            if (launch.threads().isPresent()
                    || program.entry().kind() != Program.Entry.Kind.START
                    || program.spelling().isRiscV()) {
                giveReturnAddress(context, program.code(), memory);
            }
            if (program.spelling() == Spelling.OSTEP) {
                context.registers[Ostep.SP] = Cells.stackOf(i);
            }
            if (!launch.registers().isEmpty()) {
                launch.registers()
                        .get(i % launch.registers().size())
                        .forEach((register, value) -> register.write(context.registers, value));
            }
            host.start(thread.id(), context);
        }
    }

    /**
     * Starts a thread at a routine, and returns its id for {@code gettid}, or an error. A stack of 0 bytes is one of
     * the usual size.
     */
    long create(long routine, long argument, int priority, long stackBytes, Consumer<Context> inheritance) {
        if (program.code().indexOf(routine) == Code.NOWHERE) {
            throw new Fault(
                    Fault.Kind.MEMORY,
                    "cannot start a thread at " + program.symbols().describe(routine)
                            + ": there is no instruction there");
        }
        Optional<ThreadState> thread =
                memoryServices.hasRoomForStack(stackBytes) ? threads.add(false, priority, memory) : Optional.empty();
        if (thread.isEmpty()) {
            return Errno.TRY_AGAIN;
        }
        Context context = newContext(thread.get(), routine);
        context.registers[Registers.RSP] =
                memoryServices.sizeStack(thread.get().stack(), context.registers[Registers.RSP], stackBytes, host);
        context.registers[Registers.RDI] = argument;
        inheritance.accept(context);
        giveReturnAddress(context, program.code(), memory);
        host.start(thread.get().id(), context);
        return thread.get().id() + 1L;
    }

    private Context newContext(ThreadState thread, long routine) {
        Context context = new Context(program.code().indexOf(routine));
        long block = AddressSpace.stackTop(thread.stack()) - ThreadBlock.BYTES;
        context.registers[Registers.FS_BASE] = block;
        context.registers[Registers.TP] = block;
        context.registers[Registers.GP] = program.layout().globalPointer();
        context.registers[Registers.RSP] = ThreadBlock.initialise(memory, program, block, thread.id());
        return context;
    }

    /** Lays out the stack as Linux does: the count, the arguments, and an empty environment. */
    private void passArguments(long[] registers, List<String> given) {
        // RARS does not count the program's name, and its addresses have 4 bytes even in RV64.
        boolean isRars = program.entry().kind() == Program.Entry.Kind.PLAIN
                && program.code()
                        .instructionAt(program.entry().address())
                        .dialect()
                        .isRars()
                && given.size() > 1;
        List<String> arguments = isRars ? given.subList(1, given.size()) : given;
        int word = isRars ? Integer.BYTES : program.spelling().wordBytes();
        List<Long> words = new ArrayList<>(List.of((long) arguments.size()));
        long top = registers[Registers.RSP];
        for (String argument : arguments) {
            String bytes = ByteStrings.encode(argument) + '\0';
            top -= bytes.length();
            memory.writeBytes(top, bytes);
            words.add(top);
        }
        words.addAll(List.of(0L, 0L, 0L, 0L));
        top = (top - (long) words.size() * word) & -Layout.STACK_ALIGNMENT;
        for (int i = 0; i < words.size(); i++) {
            memory.write(top + (long) i * word, word, words.get(i));
        }
        registers[Registers.RSP] = top;
        if (program.entry().kind() == Program.Entry.Kind.MAIN || isRars) {
            registers[Registers.RDI] = arguments.size();
            registers[Registers.RSI] = top + word;
            registers[Registers.RDX] = isRars ? 0 : top + (arguments.size() + 2L) * word;
        }
    }

    /**
     * Makes the routine that a thread is about to run return to the exit, as the routine's spelling would. One of 32
     * bits gets its arguments on the stack too.
     */
    public static void giveReturnAddress(Context context, Code code, GuestMemory memory) {
        long[] registers = context.registers;
        if (code.isRiscV(context.pc)) {
            registers[Registers.RA] = code.exitAddress(true);
        } else {
            int word = code.instructionOf(context.pc).spelling() == Spelling.I386 ? Integer.BYTES : Long.BYTES;
            for (int i = word == Long.BYTES ? 0 : I386_ARGUMENTS; i > 0; i--) {
                registers[Registers.RSP] -= word;
                memory.write(registers[Registers.RSP], word, registers[Registers.RDI + i - 1]);
            }
            registers[Registers.RSP] -= word;
            memory.write(registers[Registers.RSP], word, code.exitAddress(false));
        }
        context.lentAbove = registers[Registers.RSP];
    }
}
