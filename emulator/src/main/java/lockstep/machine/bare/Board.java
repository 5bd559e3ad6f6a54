package lockstep.machine.bare;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.link.Layout;
import lockstep.machine.core.Device;
import lockstep.memory.AddressSpace;
import lockstep.memory.Pages;
import lockstep.snapshot.Snapshot;

/** The devices of a bare machine, at the addresses that they have on QEMU's {@code virt} board. */
final class Board implements Device {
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
    enum Source {
        CONSOLE(11, 34),
        OTHER_CORE(3, 33),
        TIMER(7, 32);

        final int cause;
        final int vector;

        Source(int cause, int vector) {
            this.cause = cause;
            this.vector = vector;
        }
    }

    private final Console console;
    private final LongConsumer onChange;
    private final long[] timers;
    private final long[] signalledAt;
    private long inputPosition;
    private long inputAt = BYTE_CYCLES;
    private boolean consoleInterrupts;
    private boolean settingRate;
    private OptionalInt exitStatus = OptionalInt.empty();

    /** Takes what to call, with the time, whenever {@link #pendingFrom} may have changed. */
    Board(int cores, Console console, LongConsumer onChange) {
        this.console = console;
        this.onChange = onChange;
        this.timers = new long[cores];
        this.signalledAt = new long[cores];
        Arrays.fill(signalledAt, Host.NEVER);
    }

    static boolean owns(long address) {
        return address == FINISHER
                || (address >= CLINT && address < CLINT_END)
                || (address >= PLIC && address < PLIC_END)
                || (address >= UART && address < UART_END);
    }

    /** The status that the program has powered off with. */
    OptionalInt exitStatus() {
        return exitStatus;
    }

    /** The time from which a source will ask a core for an interrupt, unless something changes. */
    long pendingFrom(Source source, int core) {
        return switch (source) {
            case TIMER -> timers[core] < 0 ? Host.NEVER : timers[core];
            case OTHER_CORE -> signalledAt[core];
            case CONSOLE -> consoleInterrupts && hasInput() ? inputAt : Host.NEVER;
        };
    }

    void pass(Snapshot snapshot) {
        snapshot.passAll(timers);
        snapshot.passAll(signalledAt);
        inputPosition = snapshot.pass(inputPosition);
        inputAt = snapshot.pass(inputAt);
        consoleInterrupts = snapshot.pass(consoleInterrupts);
        settingRate = snapshot.pass(settingRate);
        exitStatus = snapshot.passShared(exitStatus);
    }

    void setTimer(int core, long time) {
        timers[core] = time;
    }

    void clearSignal(int core) {
        signalledAt[core] = Host.NEVER;
    }

    @Override
    public long read(long address, long now) {
        if (address == UART && hasByte(now)) {
            inputAt = now + BYTE_CYCLES;
            int next = console.inputAt(inputPosition++);
            onChange.accept(now);
            return next;
        }
        if (address == UART_STATUS) {
            return STATUS_CAN_SEND | (hasByte(now) ? STATUS_HAS_BYTE : 0);
        }
        if (address >= PLIC_CONTEXTS && address < PLIC_END && address % Layout.PAGE_BYTES == PLIC_CLAIM) {
            return consoleInterrupts && hasByte(now) ? CONSOLE_SOURCE : 0;
        }
        if (address >= TIME && address < CLINT_END) {
            return now >>> bitOffset(address);
        }
        if (isTimer(address)) {
            return timers[timerOf(address)] >>> bitOffset(address);
        }
        boolean isSet = isSignal(address)
                ? signalledAt[signalOf(address)] != Host.NEVER
                : address == UART_ENABLE && consoleInterrupts;
        return isSet ? 1 : 0;
    }

    @Override
    public void write(long address, int size, long value, long now) {
        if (address == UART_CONTROL) {
            settingRate = (value & CONTROL_SETS_RATE) != 0;
        } else if (address == UART && !settingRate) {
            console.write(false, String.valueOf((char) (value & 0xff)));
        } else if (address == UART_ENABLE && !settingRate) {
            consoleInterrupts = (value & 1) != 0;
        } else if (isTimer(address)) {
            long mask = Pages.mask(size) << bitOffset(address);
            timers[timerOf(address)] = (timers[timerOf(address)] & ~mask) | (value << bitOffset(address) & mask);
        } else if (isSignal(address)) {
            signalledAt[signalOf(address)] =
                    (value & 1) == 0 ? Host.NEVER : Math.min(now, signalledAt[signalOf(address)]);
        } else if (address == FINISHER && ((short) value == FINISHER_PASS || (short) value == FINISHER_FAIL)) {
            exitStatus = OptionalInt.of((short) value == FINISHER_PASS ? 0 : (int) (value >> Short.SIZE) & 0xff);
        }
        onChange.accept(now);
    }

    private boolean hasInput() {
        return console.inputAt(inputPosition) != Console.END;
    }

    private boolean hasByte(long now) {
        return now >= inputAt && hasInput();
    }

    private boolean isTimer(long address) {
        return address >= TIMER_COMPARE && address < TIMER_COMPARE + (long) timers.length * Long.BYTES;
    }

    private boolean isSignal(long address) {
        return address >= CLINT && address < CLINT + (long) timers.length * Integer.BYTES;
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
}
