package lockstep.kernel;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Random;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Trap;
import lockstep.cpu.Context;
import lockstep.ieee754.Precision;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;
import lockstep.object.Role;

/** The kernel's state, and the door to its services. A caller's store buffer must be empty before it comes in. */
public final class Kernel {
    private static final int PROCESS_ID = 1;
    private static final int STATUS_MASK = 0xff;
    private static final int USUAL_NUMBERS = 48;

    private final MemoryServices memoryServices;
    private final Threads threads;
    private final Streams streams;
    private long randomSeed;
    private OptionalInt exitStatus = OptionalInt.empty();

    /** If it {@code quarantines}, malloc never hands out again what has been freed. */
    public Kernel(Program program, boolean quarantines) {
        this.memoryServices = new MemoryServices(program, quarantines);
        this.threads = new Threads(memoryServices);
        this.streams = new Streams();
    }

    private Kernel(Kernel original, Program program) {
        this.memoryServices = new MemoryServices(original.memoryServices, program);
        this.threads = new Threads(original.threads, memoryServices);
        this.streams = new Streams(original.streams);
        this.randomSeed = original.randomSeed;
        this.exitStatus = original.exitStatus;
    }

    public Kernel copy() {
        return copyFor(memoryServices.program());
    }

    /** A copy for a program that has grown from this one's. */
    public Kernel copyFor(Program program) {
        return new Kernel(this, program);
    }

    /** A value that is equal for kernels of one program that will behave alike. It is good until this one changes. */
    public Object state() {
        LongArrayList numbers = new LongArrayList(USUAL_NUMBERS);
        numbers.add(randomSeed, exitStatus.orElse(-1));
        memoryServices.describe(numbers);
        threads.describe(numbers);
        streams.describe(numbers);
        return List.of(numbers, memoryServices.heap(), addressSpace().protections());
    }

    public AddressSpace addressSpace() {
        return memoryServices.addressSpace();
    }

    public Heap heap() {
        return memoryServices.heap();
    }

    /** A bit for each of the three standard descriptors that has been closed. */
    public int closedDescriptors() {
        return streams.closed();
    }

    /** The service that a thread's registers ask for, if there is such a one. */
    public static Optional<Service> serviceOf(Context context, CallingConvention convention) {
        return Service.numbered(convention.number(context.registers), convention);
    }

    /** Starts the program's first threads. */
    public void launch(Launch launch, Host host) {
        streams.nameProgram(launch.arguments().stream().findFirst().orElse(""));
        new Loader(memoryServices, threads, host).launch(launch);
    }

    /** Starts a thread at a routine, and returns its number; or nothing, if there is no stack left. */
    public OptionalInt startThread(long routine, long argument, Host host) {
        long id = new Loader(memoryServices, threads, host).create(routine, argument, 0, 0, context -> {});
        return id > 0 ? OptionalInt.of((int) id - 1) : OptionalInt.empty();
    }

    /** How many threads there have ever been. */
    public int threadCount() {
        return threads.count();
    }

    /** The program's status, once it has ended. */
    public OptionalInt exitStatus() {
        return exitStatus;
    }

    /** Ends a bare machine's run, with the status that it has so far. */
    public void powerOff() {
        powerOff(exitStatus.orElse(statusSoFar()));
    }

    public void powerOff(int status) {
        exitStatus = OptionalInt.of(status & STATUS_MASK);
    }

    /** The status that the program would have if its remaining threads ended with 0. */
    public int statusSoFar() {
        return threads.status();
    }

    /** The threads that have not ended, in order of number. */
    public Collection<ThreadState> threads() {
        return threads.all();
    }

    /** A thread, unless it has ended. */
    public Optional<ThreadState> thread(int id) {
        return threads.find(id);
    }

    /** Whether a stack stays out of use when its thread ends. */
    public boolean keepsStack(int stack) {
        return threads.keepsStack(stack);
    }

    /** Whether a thread has ended, and may still be joined. */
    public boolean hasUnjoinedThread() {
        return threads.hasUnjoined();
    }

    /** The deadline that was given to {@link Host.Waits#setAlarm} has come. */
    public void timeOut(int thread, Host.Waits waits) {
        threads.timeOut(thread, waits);
    }

    /** Ends a thread's wait on a futex although nothing has woken it, as Linux may. */
    public void wakeSpuriously(int thread, Host.Waits waits) {
        threads.wake(thread, 0, waits);
    }

    /** A thread has returned from the entry routine, or run off the end of its code. */
    public void leave(int thread, long status) {
        boolean wasInitial = threads.get(thread).isInitial();
        threads.end(thread, (int) status & STATUS_MASK);
        if (threads.all().isEmpty() || (wasInitial && !threads.hasInitial())) {
            exitStatus = OptionalInt.of(threads.status());
        }
    }

    /** The status that the program would end with if a thread were to {@link #leave}; nothing, if it would go on. */
    public OptionalInt statusAfterLeaving(int thread, long status) {
        Kernel trial = copy();
        trial.leave(thread, status);
        return trial.exitStatus;
    }

    /** The same, if a thread were to make the system call that its registers describe. */
    public OptionalInt statusAfterCall(int thread, Context context, CallingConvention convention) {
        int status = (int) convention.argument(context.registers, 0);
        Service service = serviceOf(context, convention).orElse(Service.GETPID);
        if (service == Service.EXIT && threads.all().size() == 1) {
            return statusAfterLeaving(thread, status);
        }
        return service == Service.EXIT_GROUP ? OptionalInt.of(status) : OptionalInt.empty();
    }

    /**
     * Makes the system call that a thread's registers describe.
     *
     *  @throws Fault if the call ends the program in failure
     */
    public Reply call(int thread, Context context, CallingConvention convention, Host host) {
        OptionalLong collected = threads.collect(thread);
        if (collected.isPresent()) {
            return Reply.returning(collected.getAsLong());
        }
        Request request = new Request(thread, context, convention, host, addressSpace());
        Optional<Service> service = Service.numbered(request.number(), convention);
        if (service.isEmpty()) {
            RarsServices.refuseVenus(request);
            host.warn("there is no system call " + request.number() + "; it fails with ENOSYS");
            return Reply.returning(Errno.NO_SUCH_CALL);
        }
        if (service.get().ends() && memoryServices.program().code().mustReturn(context.pc)) {
            throw Trap.NO_RETURN.fault();
        }
        long result;
        try {
            result = serve(service.get(), request);
        } catch (Request.BadAddress e) {
            result = Errno.BAD_ADDRESS;
        }
        Optional<ThreadState> caller = threads.find(thread);
        if (exitStatus.isPresent() || caller.isEmpty()) {
            return Reply.ENDS;
        }
        if (!caller.get().canRun()) {
            return Reply.WAITS;
        }
        return service.get() == Service.SCHED_YIELD && host.waits().isPresent()
                ? Reply.YIELDS
                : Reply.returning(result);
    }

    private long serve(Service service, Request request) {
        return switch (service) {
            case EXIT -> exitThread(request);
            case EXIT_GROUP -> exit(request.intArgument(0));
            case ABORT -> throw new Fault(Fault.Kind.ASSERTION, Streams.message(request));
            case ABORT_ON_BREACH -> throw new Fault(Fault.Kind.CONVENTION, Streams.message(request));
            case GETPID -> PROCESS_ID;
            case GETTID -> request.thread + 1L;
            case THREAD_CREATE -> createThread(request, 0);
            case THREAD_CREATE_KEPT, THREAD_CREATE_SIZED -> {
                long tid = createThread(request, service == Service.THREAD_CREATE_SIZED ? request.argument(2) : 0);
                if (tid > 0) {
                    threads.keepStack((int) tid - 1, request.argument(1));
                }
                yield tid;
            }
            case SCHED_YIELD -> 0;
            case FUTEX -> new Futexes(threads, request).operate();
            case FUTEX_WAIT_FOR -> new Futexes(threads, request).waitFor();
            case FUTEX_WAIT_UNTIL -> new Futexes(threads, request).waitUntil();
            case SLEEP_UNLESS -> new Futexes(threads, request).sleepUnlessAlerted();
            case USUALLY -> request.host.takesUsualWay() ? 1 : 0;
            case APPROXIMATE -> {
                request.host.approximates(request.stringArgument(0));
                yield 0;
            }
            case PARK -> threads.park(request);
            case UNPARK -> threads.unpark(request.intArgument(0) - 1, request.waits());
            case SETPARK -> threads.setpark(request.thread);
            case SET_PRIORITY -> threads.setPriority(request);
            case GET_PRIORITY ->
                threads.named(request).map(ThreadState::priority).orElse(0);
            case NANOSLEEP -> threads.sleep(request);
            case CLOCK_GETTIME -> Clocks.read(request);
            case CLOCK_GETRES -> Clocks.resolution(request);
            case CLOCK_NANOSLEEP -> Clocks.sleep(request, threads, 0);
            case GETTIMEOFDAY -> Clocks.timeOfDay(request);
            case TIME -> Clocks.seconds(request);
            case BRK -> memoryServices.setBreak(request.argument(0), request.memory);
            case MMAP -> memoryServices.map(request);
            case MUNMAP -> memoryServices.unmap(request);
            case MPROTECT -> memoryServices.protect(request);
            case PROCESSORS -> request.host.processors();
            case ALLOCATE ->
                memoryServices.allocate(
                        request.argument(0),
                        request.argument(1),
                        memoryServices
                                        .program()
                                        .code()
                                        .instructionOf(request.op)
                                        .has(Role.RECORDS)
                                ? Heap.Kind.RECORD
                                : Heap.Kind.ORDINARY,
                        request.memory);
            case RELEASE -> {
                threads.letStackGo(request.argument(0));
                yield memoryServices.release(request.argument(0));
            }
            case BLOCK_SIZE -> memoryServices.resize(request.argument(0), request.argument(1));
            case READ -> streams.read(request);
            case UNREAD -> streams.unread(request.intArgument(0));
            case INPUT_ENDED -> streams.inputEnded() ? 1 : 0;
            case FORGET_INPUT_ENDED -> streams.forgetInputEnded();
            case OPEN -> Streams.open(request, 0);
            case OPENAT -> Streams.open(request, 1);
            case OPEN_FILE -> Math.max(-1, Streams.open(request, 0));
            case CLOSE -> streams.close(request);
            case LSEEK -> streams.seek(request);
            case GETOPT -> streams.nextOption(request);
            case COMPLAIN -> streams.complain(request);
            case TO_DATE -> Clocks.toDate(request);
            case FROM_DATE -> Clocks.fromDate(request);
            case FORMAT_DATE -> Clocks.formatDate(request);
            case SCAN -> streams.scan(request);
            case WRITE -> streams.write(request);
            case WRITEV -> streams.writeGathered(request);
            case PRINT -> streams.print(request);
            case FORMAT -> Streams.format(request);
            case PARSE_INTEGER -> Streams.parseInteger(request);
            case PARSE_FLOAT -> Streams.parseFloat(request);
            case PRINT_INTEGER, PRINT_STRING, PRINT_CHARACTER, PRINT_HEXADECIMAL, PRINT_BINARY, PRINT_UNSIGNED ->
                RarsServices.print(service, request);
            case READ_INTEGER -> RarsServices.readInteger(streams.input(request));
            case PRINT_FLOAT -> RarsServices.printFloat(request, Precision.SINGLE);
            case PRINT_DOUBLE -> RarsServices.printFloat(request, Precision.DOUBLE);
            case READ_FLOAT -> RarsServices.readFloat(request, streams.input(request), Precision.SINGLE);
            case READ_DOUBLE -> RarsServices.readFloat(request, streams.input(request), Precision.DOUBLE);
            case RANDOM_FLOAT ->
                request.floatResult(
                        Precision.SINGLE, Float.floatToIntBits(nextRandom().nextFloat()));
            case RANDOM_DOUBLE ->
                request.floatResult(
                        Precision.DOUBLE, Double.doubleToLongBits(nextRandom().nextDouble()));
            case READ_STRING -> RarsServices.readString(request, streams.input(request));
            case READ_CHARACTER -> RarsServices.readCharacter(streams.input(request));
            case TIME_MILLISECONDS -> request.resultPair(request.host.now() / Clocks.MILLISECOND, 0);
            case RANDOM_SEED -> {
                randomSeed = request.argument(1);
                yield request.argument(0);
            }
            case RANDOM -> nextRandom().nextInt();
            case RANDOM_BELOW -> nextRandom().nextInt(Math.max(1, request.intArgument(1)));
            case SBRK -> memoryServices.extendBreak(request.argument(0), request.memory);
            case SLEEP_MILLISECONDS ->
                threads.sleepUntil(
                        request, request.host.now() + Math.max(0, request.intArgument(0)) * Clocks.MILLISECOND);
            case FINISH -> {
                leave(request.thread, 0);
                yield 0;
            }
        };
    }

    private long createThread(Request request, long stackBytes) {
        request.requireScheduler();
        int priority = threads.get(request.thread).priority();
        return new Loader(memoryServices, threads, request.host)
                .create(request.argument(0), request.argument(1), priority, stackBytes, request::bequeathFloatingPoint);
    }

    /** A generator for one number. All that the kernel keeps is a seed, which is easy to copy and compare. */
    private Random nextRandom() {
        Random random = new Random(randomSeed);
        randomSeed = random.nextLong();
        return random;
    }

    private long exitThread(Request request) {
        threads.end(request.thread, request.intArgument(0) & STATUS_MASK);
        return threads.all().isEmpty() ? exit(threads.status()) : 0;
    }

    private long exit(int status) {
        exitStatus = OptionalInt.of(status & STATUS_MASK);
        return 0;
    }
}
