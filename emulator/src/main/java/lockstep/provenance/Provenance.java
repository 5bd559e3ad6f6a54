package lockstep.provenance;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.kernel.Heap;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.object.Verb;
import lockstep.shadow.LibraryCall;

/**
 * Follows one run from its start, and names its addresses. Nothing here decides anything, so a search keeps none: the
 * words of a violation come from its replay.
 */
public final class Provenance {

    public final Allocations allocations = new Allocations();
    public final ThreadNames threads;
    public final Nesting nesting = new Nesting();
    public final Holders holders = new Holders();
    public final Places places;

    private final Program program;

    private final List<CallStack> stacks = new ArrayList<>();
    private final Map<Integer, Integer> ownersOfStacks = new HashMap<>();
    private final Map<Long, Integer> threadsOfRecords = new HashMap<>();

    /** The thread that each creator is about to start. */
    private final Map<Integer, ThreadNames.Start> promised = new HashMap<>();

    private final LongIntHashMap lastWriters = new LongIntHashMap();

    private Listener listener = new Listener() {};

    /** Hears of what a thread has done in the library. */
    public interface Listener {
        default void began(int thread, LibraryCall call) {}

        default void finished(int thread, LibraryCall call, boolean succeeded) {}

        default void started(int creator, int thread) {}

        default void freed(int thread, Allocation allocation) {}

        /** A new block from malloc has the address of one that was freed. */
        default void reused(Allocation allocation, Allocation freed) {}
    }

    public Provenance(Program program) {
        this.program = program;
        this.threads = new ThreadNames(program);
        this.places = new Places(program, this);
    }

    public void reportTo(Listener chosen) {
        listener = chosen;
    }

    /** One of the program's first threads is about to start. */
    public void launched(int thread, Context context, boolean isAlone) {
        follow(thread, context);
        if (isAlone && program.entry().kind() == Program.Entry.Kind.MAIN) {
            threads.add(thread, new ThreadNames.Start("main", "0"));
        }
    }

    public void started(int creator, int thread, Context context) {
        follow(thread, context);
        ThreadNames.Start start = promised.remove(creator);
        long argument = context.registers[Registers.RDI];
        if (start != null) {
            threadsOfRecords.put(argument, thread);
        }
        threads.add(
                thread,
                start != null
                        ? start
                        : startOf(program.code().instructionOf(context.pc).address(), argument));
        listener.started(creator, thread);
    }

    /** A harness has put a thread at the start of a routine. */
    public void restarted(int thread) {
        stackOf(thread).restart();
    }

    public void called(int thread, Instruction entry) {
        stackOf(thread).called(entry);
    }

    /** Only a routine that {@code lends} addresses in its frame is remembered afterwards. */
    public void returned(int thread, boolean lends) {
        stackOf(thread).returned(lends);
    }

    /** A thread has left several routines at once, by {@code longjmp}. */
    public void unwound(int thread) {
        stackOf(thread).unwound();
    }

    /** A thread has used an address of its own stack. */
    public void usedStack(int thread, long address) {
        stackOf(thread).uses(address);
    }

    /** A store has changed what is at an address. */
    public void changed(int thread, long address) {
        lastWriters.put(address, thread);
    }

    public Optional<Integer> lastWriterOf(long address) {
        return lastWriters.containsKey(address) ? Optional.of(lastWriters.get(address)) : Optional.empty();
    }

    /** The user's code has stored a word. Where a new block's address goes tells what the block is for. */
    public void stored(long address, long value) {
        if (allocations.isUnstored(value)) {
            allocations.storedIn(places.typeAt(address));
        }
    }

    public void began(int thread, LibraryCall call) {
        long[] registers = stackOf(thread).context.registers;
        if (call.verb() == Verb.CREATE) {
            promised.put(thread, startOf(registers[Registers.RDX], registers[Registers.RCX]));
        }
        holders.began(call, thread, registers[Registers.RDX]);
        listener.began(thread, call);
    }

    public void finished(int thread, LibraryCall call, boolean succeeded) {
        holders.finished(call, siteOf(thread), succeeded);
        listener.finished(thread, call, succeeded);
    }

    public void allocated(int thread, Heap.Block block) {
        Optional<Allocation> freed = allocations.freedAround(block.start());
        allocations.made(block, stackOf(thread).libraryRoutine().orElse("mmap"), siteOf(thread));
        if (block.kind() == Heap.Kind.RECORD) {
            threadsOfRecords.put(block.start(), thread);
        } else {
            freed.ifPresent(
                    old -> listener.reused(allocations.around(block.start()).orElseThrow(), old));
        }
    }

    public void resized(Heap.Block block) {
        allocations.resized(block);
    }

    public void freed(int thread, long start) {
        allocations.freed(start, siteOf(thread));
        allocations.around(start).ifPresent(gone -> listener.freed(thread, gone));
    }

    /** Where a thread is now. */
    public CallSite siteOf(int thread) {
        return new CallSite(thread, stackOf(thread).place());
    }

    /** The thread that a {@code pthread_t} stands for, or last did. */
    public Optional<Integer> threadOf(long handle) {
        return allocations
                .around(handle)
                .filter(found -> found.block().kind() == Heap.Kind.RECORD)
                .map(found -> threadsOfRecords.get(found.block().start()));
    }

    /** The thread whose stack an address is in, or last was. */
    public Optional<Integer> ownerOf(long address) {
        return address < AddressSpace.HEAP_LIMIT || address >= AddressSpace.END
                ? Optional.empty()
                : Optional.ofNullable(ownersOfStacks.get(AddressSpace.stackAt(address)));
    }

    /** The local variable at an address. If it is not live, that is the last to have been there. */
    public Optional<Local> localAt(long address, boolean isLive) {
        return ownerOf(address).flatMap(owner -> stackOf(owner).localAt(address, isLive));
    }

    Context contextOf(int thread) {
        return stackOf(thread).context;
    }

    private ThreadNames.Start startOf(long routine, long argument) {
        return new ThreadNames.Start(program.symbols().describe(routine), places.argument(argument));
    }

    private void follow(int thread, Context context) {
        stacks.add(thread, new CallStack(program, context));
        ownersOfStacks.put(AddressSpace.stackAt(context.registers[Registers.FS_BASE]), thread);
    }

    private CallStack stackOf(int thread) {
        return stacks.get(thread);
    }
}
