package lockstep.sanitize;

import java.util.Optional;
import java.util.function.Supplier;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.kernel.Heap;
import lockstep.kernel.Kernel;
import lockstep.kernel.Reply;
import lockstep.kernel.Service;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;
import lockstep.provenance.Provenance;
import lockstep.shadow.LibraryCall;
import org.jspecify.annotations.Nullable;

/** Holds what the kernel does for a thread to the same rules as the thread, and follows the heap's blocks. */
public final class SystemCalls {
    private final SanitizerOptions options;
    private final Environment environment;
    private final Optional<Provenance> provenance;
    private final Findings findings;
    private final MemoryRules memory;
    private final UndefinedValues values;
    private final LockRules locks;

    /** The thread that is in the kernel, unless that is setting up another. */
    private @Nullable Context caller;

    private String use = "";

    SystemCalls(
            SanitizerOptions options,
            Environment environment,
            Optional<Provenance> provenance,
            Findings findings,
            MemoryRules memory,
            UndefinedValues values,
            LockRules locks) {
        this.options = options;
        this.environment = environment;
        this.provenance = provenance;
        this.findings = findings;
        this.memory = memory;
        this.values = values;
        this.locks = locks;
    }

    /** Makes a thread's system call. */
    public Reply make(Context context, CallingConvention convention, Supplier<Reply> kernel) {
        Service service = Kernel.serviceOf(context, convention).orElse(Service.GETPID);
        long first = convention.argument(context.registers, 0);
        long second = context.registers[Registers.RSI];
        use = service.prints() || service == Service.FORMAT
                ? "decides the output"
                : service.ends() ? "decides the exit status" : "decides a system call";
        if ((service == Service.RELEASE || service == Service.BLOCK_SIZE) && first != 0) {
            values.requireArgument(context, convention.arguments().get(0), "decides an address");
            beforeRelease(context, first, service == Service.RELEASE);
        }
        Reply reply;
        try {
            caller = service.startsThread() ? null : context;
            reply = kernel.get();
        } finally {
            caller = null;
        }
        if (context.registers[Registers.RSI] != second) {
            context.shadow.set(Registers.RSI, 0);
        }
        if (service.givesFloat()) {
            context.shadow.set(Registers.vector(0), 0);
        }
        after(service, first, reply.result());
        return reply;
    }

    /** The call that is being made depends on a register. */
    public void uses(int register) {
        if (caller != null) {
            values.requireArgument(caller, register, use);
        }
    }

    /** Memory as the kernel is to use it. */
    public GuestMemory guarding(GuestMemory plain) {
        return new GuestMemory() {
            @Override
            public long read(long address, int size) {
                long value = plain.read(address, size);
                Context context = caller;
                if (context != null && options.looksForAny()) {
                    memory.check(context, address, size, false);
                    values.requireDefined(context, address, size, use);
                }
                return value;
            }

            @Override
            public void write(long address, int size, long value) {
                plain.write(address, size, value);
                if (caller == null) {
                    memory.fillNewStack(address, size);
                } else if (options.looksForAny()) {
                    memory.check(caller, address, size, true);
                    memory.store(address, size, 0);
                }
            }

            @Override
            public void check(long address, int size, boolean write) {
                plain.check(address, size, write);
            }

            @Override
            public void remap(AddressSpace space) {
                plain.remap(space);
            }
        };
    }

    private void beforeRelease(Context context, long start, boolean releases) {
        Optional<Heap.Block> block = environment.kernel().heap().blockAt(start);
        boolean isRecord =
                block.filter(found -> found.kind() == Heap.Kind.RECORD).isPresent();
        if (memory.keepsRecords(context)) {
            LibraryCall call = context.locks.call();
            if (!isRecord && call != null && options.misuse()) {
                throw findings.notJoinable(call);
            }
        } else if (block.filter(found -> found.kind() == Heap.Kind.ORDINARY).isEmpty()) {
            if (options.memory()) {
                throw findings.notABlock(start);
            }
        } else if (releases && options.looksForAny()) {
            if (options.misuse()) {
                locks.requireUnused(context.locks, "frees", start, block.get().size());
            }
            environment.revoked(start, start + block.get().size());
        }
    }

    private void after(Service service, long first, long result) {
        int thread = environment.thread();
        switch (service) {
            case ALLOCATE, MMAP -> environment.kernel().heap().blockAt(result).ifPresent(this::allocated);
            case BLOCK_SIZE ->
                provenance.ifPresent(known ->
                        known.resized(environment.kernel().heap().blockAt(first).orElseThrow()));
            case RELEASE, MUNMAP -> {
                if (first != 0 && result == 0) {
                    provenance.ifPresent(known -> known.freed(thread, first));
                }
            }
            case THREAD_CREATE, THREAD_CREATE_KEPT, THREAD_CREATE_SIZED -> {
                if (result > 0) {
                    int started = (int) result - 1;
                    provenance.ifPresent(known -> known.started(thread, started, environment.contextOf(started)));
                }
            }
            default -> {}
        }
    }

    private void allocated(Heap.Block block) {
        if (options.looksForAny()) {
            values.reset(block.start(), block.start() + block.length());
            if (environment.kernel().heap().hasFreed(block.kind())) {
                environment.mayHaveReused();
            }
        }
        provenance.ifPresent(known -> known.allocated(environment.thread(), block));
    }
}
