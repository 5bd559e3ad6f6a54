package lockstep.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lockstep.bytecode.Registers;
import lockstep.cache.LineState;
import lockstep.check.scenario.Leftovers;
import lockstep.check.state.Event;
import lockstep.expression.RegisterNames;
import lockstep.history.Grain;
import lockstep.history.ScheduleReplay;
import lockstep.machine.observe.CoreCounters;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.memory.AddressSpace;
import lockstep.object.Spelling;
import lockstep.text.Wording;
import lockstep.view.ScheduleText;

/** Remembers how things stand before a command, to say afterwards what has changed. */
final class Changes {
    private static final int MOST_OF_A_KIND = 8;

    private final SessionState state;
    private final int thread;
    private final Optional<long[]> registers;
    private final List<ThreadReport> threads;
    private final MemoryChanges memory;
    private final Optional<Hardware> hardware;
    private final long position;
    private final int events;
    private RegisterNames names;
    private Grain grain = Grain.INSTRUCTION;

    /** What only the live machine has. */
    private record Hardware(
            long cycles,
            long instructions,
            NavigableMap<Long, List<LineState>> lines,
            List<OptionalLong> reservations) {
        static Hardware of(SteppedMachine machine) {
            return new Hardware(
                    machine.cycles(),
                    CoreCounters.instructionsOf(machine.counters()),
                    machine.cachedLines(),
                    IntStream.range(0, machine.configuration().cores())
                            .mapToObj(machine::reservation)
                            .toList());
        }
    }

    /** Starts to look. It shows the registers of one thread, or of none if that is -1. */
    Changes(SessionState state, int thread) {
        PausedProgram scene = state.target().scene();
        this.state = state;
        this.thread = thread;
        this.registers = scene.context(thread).map(context -> context.registers.clone());
        this.threads = scene.threads();
        this.memory = new MemoryChanges(state);
        this.hardware = scene instanceof SteppedMachine machine ? Optional.of(Hardware.of(machine)) : Optional.empty();
        this.position = state.target().position();
        this.events =
                state.target() instanceof ScheduleReplay rerun ? rerun.events().size() : 0;
        this.names = state.registerNames(thread);
        state.writeLog.open();
    }

    /** Names registers in a spelling other than the thread's own. */
    Changes in(Spelling spelling) {
        names = new RegisterNames(state.sets, spelling);
        return this;
    }

    /** By lines, it leaves out registers, caches and clocks. */
    Changes by(Grain chosen) {
        grain = chosen;
        return this;
    }

    /** A line for each change. */
    String text() {
        Map<Long, WriteLog.Old> written = state.writeLog.close();
        PausedProgram scene = state.target().scene();
        Wording wording = new Wording(scene.program());
        Optional<Hardware> now =
                scene instanceof SteppedMachine machine ? Optional.of(Hardware.of(machine)) : Optional.empty();
        long instructions = now.map(Hardware::instructions).orElse(0L)
                - hardware.map(Hardware::instructions).orElse(0L);
        boolean isFine = grain == Grain.INSTRUCTION;
        boolean isShort =
                isFine && (now.isPresent() ? instructions <= 1 : state.target().position() - position <= 1);
        LongPredicate matters = address -> isShort || !isNoise(address, wording);
        List<String> lines = new ArrayList<>(newEvents());
        lines.addAll(isFine ? registers(scene, wording) : List.of());
        lines.addAll(few(memory.written(written, matters), "written"));
        lines.addAll(isFine ? List.of() : few(memory.locals(written, thread), "local variables"));
        lines.addAll(few(memory.newlyBuffered(matters), "buffered"));
        if (scene instanceof SteppedMachine machine && isFine) {
            LongPredicate lineMatters = line -> isShort || !isNoisyLine(line, machine, wording);
            lines.addAll(few(caches(hardware.orElseThrow(), now.orElseThrow(), machine, lineMatters), "cache lines"));
            lines.addAll(reservations(hardware.orElseThrow(), now.orElseThrow(), wording));
        }
        if (scene instanceof SteppedMachine machine) {
            lines.addAll(few(otherThreads(scene), "threads"));
            long cycles = machine.cycles() - hardware.orElseThrow().cycles();
            if (cycles > 0 && isFine) {
                lines.add((instructions > 1 ? Wording.count(instructions, "instruction") + ", " : "")
                        + Wording.count(cycles, "cycle"));
            }
        }
        return lines.stream().map(line -> "  " + line + "\n").collect(Collectors.joining());
    }

    /** In a replay, what the schedule has just done. */
    private List<String> newEvents() {
        if (!(state.target() instanceof ScheduleReplay rerun) || rerun.events().size() <= events) {
            return List.of();
        }
        for (Event event : rerun.events().subList(events, rerun.events().size())) {
            if (event instanceof Event.Ran ran) {
                ran.accesses().stream()
                        .filter(Event.Access::isWrite)
                        .forEach(store -> state.writeLog.noteWriter(store.address(), ran.thread(), ran.instruction()));
            }
        }
        return new ScheduleText(rerun.scene().program(), grain).lines(rerun.events(), events);
    }

    /** After a longer run, nobody wants the stack, or the library's words. In assembly, a lock's own may be of use. */
    private boolean isNoise(long address, Wording wording) {
        return Wording.isStack(address)
                || wording.isLibrarys(address)
                || (state.writeLog.isBookkeeping(address) && (grain == Grain.LINE || isHeap(address, wording)));
    }

    private boolean isNoisyLine(long start, SteppedMachine machine, Wording wording) {
        long[] bytes = LongStream.range(
                        start, start + machine.configuration().l1().lineBytes())
                .toArray();
        return isHeap(start, wording)
                ? LongStream.of(bytes).anyMatch(state.writeLog::isBookkeeping)
                        && LongStream.of(bytes)
                                .allMatch(address ->
                                        state.writeLog.writersOf(address).isEmpty())
                : isNoise(start, wording);
    }

    private static boolean isHeap(long address, Wording wording) {
        return address >= AddressSpace.of(wording.program()).heapStart() && address < AddressSpace.HEAP_LIMIT;
    }

    private List<String> registers(PausedProgram scene, Wording wording) {
        if (registers.isEmpty() || scene.context(thread).isEmpty()) {
            return List.of();
        }
        long[] before = registers.get();
        long[] after = scene.context(thread).orElseThrow().registers;
        List<String> lines = new ArrayList<>();
        // What the harness of a lock leaves in the registers at each call is not worth a line.
        IntPredicate isNews = number -> before[number] != after[number]
                && !(state.target() instanceof ScheduleReplay && Leftovers.isJunk(after[number]));
        names.general().forEach((name, number) -> {
            if (isNews.test(number)) {
                lines.addAll(change(
                        name, wording.value(before[number], Long.BYTES), wording.value(after[number], Long.BYTES)));
            }
        });
        names.floats().forEach((name, register) -> {
            if (isNews.test(register.number()) || (register.isVector() && isNews.test(register.number() + 1))) {
                lines.add(name + " = " + register.hexadecimal(after) + " (" + register.text(after) + ")");
            }
        });
        lines.addAll(change("rounding", RegisterNames.rounding(before), RegisterNames.rounding(after)));
        lines.addAll(change("exceptions", RegisterNames.exceptions(before), RegisterNames.exceptions(after)));
        lines.addAll(
                names.hasFlags()
                        ? change("flags", RegisterNames.flags(before), RegisterNames.flags(after))
                        : List.of());
        lines.addAll(change(
                "interrupts",
                before[Registers.INTERRUPTS_OFF] == 0 ? "on" : "off",
                after[Registers.INTERRUPTS_OFF] == 0 ? "on" : "off"));
        return lines;
    }

    private static List<String> caches(Hardware before, Hardware after, SteppedMachine machine, LongPredicate matters) {
        List<LineState> absent = Collections.nCopies(machine.configuration().cores(), LineState.INVALID);
        SortedSet<Long> addresses = new TreeSet<>(before.lines().keySet());
        addresses.addAll(after.lines().keySet());
        List<String> lines = new ArrayList<>();
        for (long address : addresses) {
            List<LineState> was = before.lines().getOrDefault(address, absent);
            List<LineState> is = after.lines().getOrDefault(address, absent);
            if (!was.equals(is) && matters.test(address)) {
                lines.add("line of "
                        + new Wording(machine.program())
                                .line(address, machine.configuration().l1().lineBytes()) + ": "
                        + IntStream.range(0, was.size())
                                .filter(core -> was.get(core) != is.get(core))
                                .mapToObj(core ->
                                        "core " + core + ": " + was.get(core).letter() + " -> "
                                                + is.get(core).letter())
                                .collect(Collectors.joining(", ")));
            }
        }
        return lines;
    }

    private static List<String> reservations(Hardware before, Hardware after, Wording wording) {
        List<String> lines = new ArrayList<>();
        for (int core = 0; core < before.reservations().size(); core++) {
            OptionalLong was = before.reservations().get(core);
            OptionalLong is = after.reservations().get(core);
            if (!was.equals(is)) {
                lines.add("core " + core
                        + (is.isPresent()
                                ? " reserves " + wording.place(is.getAsLong())
                                : "'s reservation of " + wording.place(was.getAsLong()) + " ends"));
            }
        }
        return lines;
    }

    private List<String> otherThreads(PausedProgram scene) {
        Map<Integer, ThreadReport> after = scene.threads().stream()
                .collect(Collectors.toMap(ThreadReport::thread, report -> report, (a, b) -> a, TreeMap::new));
        List<String> lines = new ArrayList<>();
        for (ThreadReport was : threads) {
            ThreadReport is = after.remove(was.thread());
            if (is == null && scene.exitStatus().isEmpty()) {
                lines.add("thread " + was.thread() + " ends");
            } else if (is != null && was.activity().isAsleep() && !is.activity().isAsleep()) {
                lines.add("thread " + was.thread() + " wakes");
            }
        }
        after.keySet().forEach(id -> lines.add("thread " + id + " starts"));
        return lines;
    }

    private static List<String> change(String what, String before, String after) {
        return before.equals(after) ? List.of() : List.of(what + ": " + before + " -> " + after);
    }

    private static List<String> few(List<String> lines, String kind) {
        return lines.size() <= MOST_OF_A_KIND
                ? lines
                : Stream.concat(lines.stream().limit(MOST_OF_A_KIND - 1), Stream.of("... and more " + kind))
                        .toList();
    }
}
