package lockstep.session;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.cache.LineState;
import lockstep.expression.Expression;
import lockstep.expression.ExpressionReader;
import lockstep.expression.Frame;
import lockstep.expression.RegisterNames;
import lockstep.link.Program;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.memory.AddressSpace;
import lockstep.memory.StoreBuffer;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.report.StatisticsText;
import lockstep.report.Variable;
import lockstep.request.Refusal;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** The commands that show registers, memory, caches and counters. */
final class Inspecting {
    private static final int USUAL_BYTES = 64;
    private static final int MOST_BYTES = 4096;
    private static final int BYTES_PER_ROW = 16;
    private static final int MOST_LINES = 20;
    private static final int REGISTER_COLUMN = 38;
    private static final Pattern COUNTED = Pattern.compile("(.*[\\w)\\]])[\\s,]+(\\d+)");

    private final SessionState state;

    Inspecting(SessionState state) {
        this.state = state;
    }

    void declare(Commands commands) {
        commands.add(
                "print p",
                "EXPR",
                "Show a value, as in 'count', '%eax + 1' or 'a0'. Operators are C's. '&count' is an"
                        + " address, '*address' is the 8 bytes there, 'slots[2]' is an"
                        + " element, and ZF, SF, CF and OF are flags.",
                this::print);
        commands.add("regs r", "Show this thread's registers.", this::registers);
        commands.add("mem x", "ADDRESS [BYTES]", "Show bytes of memory, as in ':mem %rsp 32'.", this::memory);
        commands.add(
                "cache",
                "[ADDRESS]",
                "Show which cores have which lines. M is modified, E is exclusive, S is shared, and I is invalid.",
                this::caches);
        commands.add("buffer", "Show the stores that wait in buffers.", this::buffers);
        commands.add("stats", "Show each core's counters.", this::statistics);
    }

    private void print(String argument) {
        Frame frame = state.frame();
        Wording wording = new Wording(frame.scene().program());
        Expression expression = ExpressionReader.read(argument, frame.scene().program(), state.registerNames());
        String name = PlainText.visible(argument) + " = ";
        if (expression instanceof Expression.InMemory memory) {
            int shown = Math.min(memory.length(), Variable.MOST_IN_TEXT);
            String values = IntStream.range(0, shown)
                    .mapToObj(index -> wording.value(memory.element(frame, index), memory.unit()))
                    .collect(Collectors.joining(", "));
            state.say(
                    name + (memory.length() == 1 ? values : "[" + values + (shown < memory.length() ? ", ...]" : "]")));
            notePending(frame, memory.address().value(frame), memory.bytes());
        } else {
            long value = expression.value(frame);
            String text = wording.value(value, Long.BYTES);
            state.say(name + (text.startsWith("&") ? "0x" + Long.toHexString(value) + " (" + text + ")" : text));
        }
    }

    private void registers() {
        Frame frame = state.frame();
        long[] registers = frame.context().registers;
        Wording wording = new Wording(frame.scene().program());
        RegisterNames names = state.registerNames();
        List<String> cells = new ArrayList<>();
        names.general()
                .forEach((name, number) ->
                        cells.add(PlainText.left(name, 5) + wording.value(registers[number], Long.BYTES)));
        int rows = (cells.size() + 1) / 2;
        for (int row = 0; row < rows; row++) {
            state.say(("  " + PlainText.left(cells.get(row) + " ", REGISTER_COLUMN)
                            + (row + rows < cells.size() ? cells.get(row + rows) : ""))
                    .stripTrailing());
        }
        state.say("  " + (names.hasFlags() ? "flags " + RegisterNames.flags(registers) + "; " : "") + "interrupts "
                + (frame.context().interruptsAreOff() ? "off" : "on"));
    }

    /** Shows bytes as all cores see them. */
    private void memory(String argument) {
        Frame frame = state.frame();
        Program program = frame.scene().program();
        Matcher counted = COUNTED.matcher(argument);
        String place = counted.matches() ? counted.group(1) : argument;
        long start = addressOf(place, frame);
        long own = program.symbols()
                .named(place)
                .map(entry -> entry.symbol().size())
                .orElse(0L);
        long count = counted.matches()
                ? CommandWords.number(counted.group(2), 1, MOST_BYTES)
                : Wording.isStack(start) || own <= 0 ? USUAL_BYTES : Math.min(own, 4 * USUAL_BYTES);
        frame.committed(start, 1);
        for (long row = start; row < start + count && isReadable(frame, row); row += BYTES_PER_ROW) {
            StringBuilder digits = new StringBuilder();
            StringBuilder letters = new StringBuilder();
            for (long address = row;
                    address < Math.min(start + count, row + BYTES_PER_ROW) && isReadable(frame, address);
                    address++) {
                long value = frame.committed(address, 1);
                digits.append(' ').append(HexFormat.of().toHexDigits((byte) value));
                letters.append(value >= ' ' && value <= '~' ? (char) value : '.');
            }
            state.say("  " + PlainText.right(Long.toHexString(row), 8) + " "
                    + PlainText.left(digits.toString(), 3 * BYTES_PER_ROW) + "  " + letters);
        }
        notePending(frame, start, count);
    }

    private void caches(String argument) {
        SteppedMachine machine = state.machine();
        Wording wording = new Wording(state.view().program());
        int bytes = machine.configuration().l1().lineBytes();
        NavigableMap<Long, List<LineState>> lines = machine.cachedLines();
        List<Long> shown = argument.isEmpty()
                ? lines.keySet().stream()
                        .filter(address -> !Wording.isStack(address) && !wording.isLibrarys(address))
                        .toList()
                : List.of(addressOf(argument, state.frame()) & -bytes);
        for (long address : shown.subList(0, Math.min(shown.size(), MOST_LINES))) {
            List<LineState> states = lines.getOrDefault(address, List.of());
            StringJoiner holders = new StringJoiner(", ").setEmptyValue("in no core's cache");
            IntStream.range(0, states.size())
                    .filter(core -> states.get(core) != LineState.INVALID)
                    .forEach(core ->
                            holders.add("core " + core + ": " + states.get(core).letter()));
            state.say("  line of " + wording.line(address, bytes) + ": " + holders);
        }
        state.say(
                shown.isEmpty()
                        ? "  no cache has a line of the program's variables"
                        : shown.size() > MOST_LINES
                                ? "  ... and " + (shown.size() - MOST_LINES) + " more; ':cache NAME' shows one"
                                : "");
    }

    private void buffers() {
        Frame frame = state.frame();
        List<String> stores = pending(frame, 0, AddressSpace.END);
        state.say(stores.isEmpty() ? "  every store buffer is empty" : String.join("\n", stores));
    }

    private void statistics() {
        state.say(StatisticsText.narrow(state.machine().counters()));
    }

    private long addressOf(String text, Frame frame) {
        Expression expression = ExpressionReader.readAddress(text, frame.scene().program(), state.registerNames());
        return expression instanceof Expression.InMemory element && text.endsWith("]")
                ? element.address().value(frame)
                : expression.value(frame);
    }

    private void notePending(Frame frame, long start, long bytes) {
        pending(frame, start, bytes).forEach(state::say);
    }

    /** The buffered stores to some addresses, each core's oldest first. */
    static List<String> pending(Frame frame, long start, long bytes) {
        PausedProgram scene = frame.scene();
        Wording wording = new Wording(scene.program());
        List<String> lines = new ArrayList<>();
        for (int thread = 0; thread < scene.threadCount(); thread++) {
            StoreBuffer buffer = scene.buffer(thread).orElse(null);
            for (int entry = 0; buffer != null && entry < buffer.count(); entry++) {
                long address = buffer.address(entry);
                int size = buffer.size(entry);
                if (address < start + bytes
                        && start < address + size
                        && (scene instanceof SteppedMachine || !Wording.isStack(address))) {
                    lines.add(
                            "  core " + (scene instanceof SteppedMachine machine ? machine.lastCoreOf(thread) : thread)
                                    + "'s store buffer has " + wording.place(address) + " = "
                                    + wording.value(buffer.value(entry), size) + "; memory has "
                                    + wording.value(frame.committed(address, size), size));
                }
            }
        }
        return lines;
    }

    private static boolean isReadable(Frame frame, long address) {
        try {
            frame.committed(address, 1);
            return true;
        } catch (Refusal e) {
            return false;
        }
    }
}
