package lockstep.machine.board;

import java.util.List;
import java.util.OptionalInt;
import lockstep.bytecode.Op;
import lockstep.bytecode.Trap;
import lockstep.cpu.Context;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.link.Code;
import lockstep.link.Layout;
import lockstep.memory.AddressSpace;
import lockstep.memory.Pages;

/** The devices of a bare machine, at the addresses that they have on QEMU's {@code virt} board. */
public final class Board implements Device {
    private static final long CLINT = AddressSpace.CLINT;

    private static final long FINISHER = 0x0010_0000;
    private static final long FINISHER_PASS = 0x5555;
    private static final long FINISHER_FAIL = 0x3333;
    private static final long TIMER_COMPARE = CLINT + 0x4000;
    private static final long TIME = CLINT + 0xbff8;
    private static final long CLINT_END = CLINT + 0x1_0000;
    private static final long PLIC = 0x0c00_0000;
    private static final long PLIC_CONTEXTS = PLIC + 0x20_0000;
    private static final long PLIC_END = PLIC + 0x40_0000;
    private static final int PLIC_CLAIM = 4;
    private static final int CONSOLE_SOURCE = 10;
    private static final long UART = AddressSpace.UART;
    private static final long UART_ENABLE = UART + 1;
    private static final long UART_CONTROL = UART + 3;
    private static final long UART_STATUS = UART + 5;
    private static final long UART_END = UART + 8;
    private static final int STATUS_HAS_BYTE = 1;
    private static final int STATUS_CAN_SEND = 0x60;
    private static final int CONTROL_SETS_RATE = 0x80;

    /** The next byte of input arrives this long after the last was read. */
    private static final long BYTE_CYCLES = 1000;

    /** The sources of interrupts, most urgent first, each with RISC-V's cause and an x86 vector. */
    public enum Source {
        CONSOLE(11, 34, "console"),
        OTHER_CORE(3, 33, "inter-core"),
        TIMER(7, 32, "timer");

        /** A schedule token names a source by its place here. */
        public static final List<Source> ALL = List.of(CONSOLE, OTHER_CORE, TIMER);

        public final String label;

        final int cause;
        final int vector;

        Source(int cause, int vector, String label) {
            this.label = label;
            this.cause = cause;
            this.vector = vector;
        }
    }

    // The places among the Registers. Each core then has a timer, and one more than the time of its signal.
    private static final int INPUT_POSITION = 0;
    private static final int INPUT_READ_AT = 1;
    private static final int CONSOLE_INTERRUPTS = 2;
    private static final int SETTING_RATE = 3;
    private static final int FIRST_OF_CORES = 4;

    private final int cores;
    private final Console console;
    private final Registers registers;

    /** Where the devices keep their state, in numbered places that start at 0, and who hears from them. */
    public interface Registers {
        long get(int place);

        void set(int place, long value);

        /** What a timer holds, once it is given a time. */
        default long deadline(long time) {
            return time;
        }

        /** {@link #pendingFrom} may have changed. */
        default void changed(long now) {}

        void powerOff(int status);
    }

    public Board(int cores, Console console, Registers registers) {
        this.cores = cores;
        this.console = console;
        this.registers = registers;
    }

    /** How many places it needs. */
    public static int placesFor(int cores) {
        return FIRST_OF_CORES + 2 * cores;
    }

    public static boolean owns(long address) {
        return address == FINISHER
                || (address >= CLINT && address < CLINT_END)
                || (address >= PLIC && address < PLIC_END)
                || (address >= UART && address < UART_END);
    }

    /** Whether what is read at an address depends on the time. */
    public static boolean isClock(long address) {
        return address >= TIMER_COMPARE && address < CLINT_END;
    }

    /** Whether it depends on a byte of input having arrived. */
    public static boolean tellsOfInput(long address) {
        return address == UART || address == UART_STATUS || isClaim(address);
    }

    /** The time from which a source will ask a core for an interrupt, unless something changes. */
    public long pendingFrom(Source source, int core) {
        return switch (source) {
            case TIMER -> timer(core) < 0 ? Host.NEVER : timer(core);
            case OTHER_CORE -> signal(core) == 0 ? Host.NEVER : signal(core) - 1;
            case CONSOLE -> isSet(CONSOLE_INTERRUPTS) ? inputAt() : Host.NEVER;
        };
    }

    /** A bit for each source that asks a core for one at a time, as RISC-V's {@code mip} has them. */
    public long pendingAt(int core, long now) {
        long pending = 0;
        for (Source source : Source.values()) {
            pending |= pendingFrom(source, core) <= now ? 1L << source.cause : 0;
        }
        return pending;
    }

    /** When the next byte of input is there, if there is one. */
    public long inputAt() {
        return console.inputAt(registers.get(INPUT_POSITION)) == Console.END
                ? Host.NEVER
                : registers.get(INPUT_READ_AT) + BYTE_CYCLES;
    }

    public void letInputArrive(long now) {
        registers.set(INPUT_READ_AT, now - BYTE_CYCLES);
    }

    public void setTimer(int core, long time) {
        registers.set(FIRST_OF_CORES + 2 * core, registers.deadline(time));
    }

    void clearSignal(int core) {
        setSignal(core, 0);
    }

    /** The core that a store asks for an interrupt, if it does. */
    public OptionalInt signalledBy(long address, long value) {
        return isSignal(address) && (value & 1) != 0 ? OptionalInt.of(signalOf(address)) : OptionalInt.empty();
    }

    @Override
    public long read(long address, long now) {
        if (address == UART && inputAt() <= now) {
            long position = registers.get(INPUT_POSITION);
            registers.set(INPUT_READ_AT, now);
            registers.set(INPUT_POSITION, position + 1);
            registers.changed(now);
            return console.inputAt(position);
        }
        if (address == UART_STATUS) {
            return STATUS_CAN_SEND | (inputAt() <= now ? STATUS_HAS_BYTE : 0);
        }
        if (isClaim(address)) {
            return pendingFrom(Source.CONSOLE, 0) <= now ? CONSOLE_SOURCE : 0;
        }
        if (address >= TIME && address < CLINT_END) {
            return now >>> bitOffset(address);
        }
        if (isTimer(address)) {
            return timer(timerOf(address)) >>> bitOffset(address);
        }
        boolean isOn = isSignal(address)
                ? signal(signalOf(address)) != 0
                : address == UART_ENABLE && isSet(CONSOLE_INTERRUPTS);
        return isOn ? 1 : 0;
    }

    @Override
    public void write(long address, int size, long value, long now) {
        if (address == UART_CONTROL) {
            registers.set(SETTING_RATE, value & CONTROL_SETS_RATE);
        } else if (address == UART && !isSet(SETTING_RATE)) {
            console.write(false, String.valueOf((char) (value & 0xff)));
        } else if (address == UART_ENABLE && !isSet(SETTING_RATE)) {
            registers.set(CONSOLE_INTERRUPTS, value & 1);
        } else if (isTimer(address)) {
            long mask = Pages.mask(size) << bitOffset(address);
            setTimer(timerOf(address), (timer(timerOf(address)) & ~mask) | (value << bitOffset(address) & mask));
        } else if (isSignal(address)) {
            int core = signalOf(address);
            setSignal(core, (value & 1) == 0 ? 0 : Math.min(now, pendingFrom(Source.OTHER_CORE, core)) + 1);
        } else if (address == FINISHER && ((short) value == FINISHER_PASS || (short) value == FINISHER_FAIL)) {
            registers.powerOff((short) value == FINISHER_PASS ? 0 : (int) (value >> Short.SIZE));
        }
        registers.changed(now);
    }

    private boolean isSet(int place) {
        return registers.get(place) != 0;
    }

    private long timer(int core) {
        return registers.get(FIRST_OF_CORES + 2 * core);
    }

    private long signal(int core) {
        return registers.get(FIRST_OF_CORES + 2 * core + 1);
    }

    private void setSignal(int core, long value) {
        registers.set(FIRST_OF_CORES + 2 * core + 1, value);
    }

    private static boolean isClaim(long address) {
        return address >= PLIC_CONTEXTS && address < PLIC_END && address % Layout.PAGE_BYTES == PLIC_CLAIM;
    }

    private boolean isTimer(long address) {
        return address >= TIMER_COMPARE && address < TIMER_COMPARE + (long) cores * Long.BYTES;
    }

    private boolean isSignal(long address) {
        return address >= CLINT && address < CLINT + (long) cores * Integer.BYTES;
    }

    private static int timerOf(long address) {
        return (int) (address - TIMER_COMPARE) / Long.BYTES;
    }

    private static int signalOf(long address) {
        return (int) (address - CLINT) / Integer.BYTES;
    }

    private static int bitOffset(long address) {
        return (int) (address % Long.BYTES) * Byte.SIZE;
    }

    /** Faults if a load or a store of a device is that of code which may not end the run, and would. */
    public static void checkUse(Code code, Context context, Op op) {
        if (op.address(context.registers) == FINISHER && code.mustReturn(context.pc)) {
            throw Trap.NO_RETURN.fault();
        }
    }
}
