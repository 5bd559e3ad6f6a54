package lockstep.session;

import java.util.List;
import java.util.NavigableMap;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import lockstep.cache.LineState;
import lockstep.expression.Frame;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.memory.AddressSpace;
import lockstep.prompt.Commands;
import lockstep.report.StatisticsText;
import lockstep.text.Wording;
import lockstep.view.MemoryText;
import lockstep.view.RegisterText;

/** The commands that show registers, caches and counters. */
final class Inspecting {
    private static final int MOST_LINES = 20;

    private final SessionState state;

    Inspecting(SessionState state) {
        this.state = state;
    }

    void declare(Commands commands) {
        commands.add(
                "regs r",
                "Show this thread's registers.",
                () -> state.say(new RegisterText(state.frame(), state.registerNames()).brief()));
        commands.add(
                "cache",
                "[ADDRESS]",
                "Show which cores have which lines. M is modified, E is exclusive, S is shared, and I is invalid.",
                this::caches);
        commands.add("buffer", "Show the stores that wait in buffers.", this::buffers);
        commands.add("stats", "Show each core's counters.", this::statistics);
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
                : List.of(state.addressOf(argument) & -bytes);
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
        String stores = MemoryText.pending(frame, 0, AddressSpace.END);
        state.say(stores.isEmpty() ? "  every store buffer is empty" : stores);
    }

    private void statistics() {
        state.say(StatisticsText.narrow(state.machine().counters()));
    }
}
