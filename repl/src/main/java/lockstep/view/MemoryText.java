package lockstep.view;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.expression.Frame;
import lockstep.link.Program;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.memory.StoreBuffer;
import lockstep.prompt.CommandWords;
import lockstep.request.Refusal;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Shows raw memory, and the stores that have yet to reach it. */
public final class MemoryText {
    private static final int USUAL_BYTES = 64;
    private static final int MOST_BYTES = 4096;
    private static final int BYTES_PER_ROW = 16;
    private static final Pattern COUNTED = Pattern.compile("(.*[\\w)\\]])[\\s,]+(\\d+)");

    private MemoryText() {}

    /** Bytes as all cores see them. The argument is an address, and perhaps a count. */
    public static String bytes(String argument, ToLongFunction<String> addressOf, Frame frame) {
        Program program = frame.scene().program();
        Matcher counted = COUNTED.matcher(argument);
        String place = counted.matches() ? counted.group(1) : argument;
        long start = addressOf.applyAsLong(place);
        long own = program.symbols()
                .named(place)
                .map(entry -> entry.symbol().size())
                .orElse(0L);
        long count = counted.matches()
                ? CommandWords.number(counted.group(2), 1, MOST_BYTES)
                : Wording.isStack(start) || own <= 0 ? USUAL_BYTES : Math.min(own, 4 * USUAL_BYTES);
        frame.committed(start, 1);
        StringBuilder text = new StringBuilder();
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
            text.append("  " + PlainText.right(Long.toHexString(row), 8) + " "
                    + PlainText.left(digits.toString(), 3 * BYTES_PER_ROW) + "  " + letters + "\n");
        }
        return text + pending(frame, start, count);
    }

    /** The buffered stores to some addresses, each core's oldest first. */
    public static String pending(Frame frame, long start, long bytes) {
        PausedProgram scene = frame.scene();
        Wording wording = new Wording(scene.program());
        List<String> lines = new ArrayList<>();
        for (int thread = 0; thread < scene.threadCount(); thread++) {
            StoreBuffer buffer = scene.buffer(thread).orElse(null);
            for (int entry = 0; buffer != null && entry < buffer.count(); entry++) {
                long address = buffer.address(entry);
                int size = buffer.size(entry);
                if (address < start + bytes && start < address + size && matters(frame, thread, address)) {
                    lines.add(
                            "  core " + (scene instanceof SteppedMachine machine ? machine.lastCoreOf(thread) : thread)
                                    + "'s store buffer has "
                                    + new Places(frame).at(address, size).name() + " = "
                                    + wording.value(buffer.value(entry), size) + "; memory has "
                                    + wording.value(frame.committed(address, size), size));
                }
            }
        }
        return String.join("\n", lines);
    }

    /** In C, a thread's stores to its stack concern only another thread, and only if they are to a variable. */
    private static boolean matters(Frame frame, int storer, long address) {
        return !Wording.isStack(address)
                || (frame.scene() instanceof SteppedMachine && !frame.isInCompiledCode())
                || (storer != frame.thread()
                        && new Places(frame).localAt(address).isPresent());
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
