package lockstep.frames;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.Counterexample;
import lockstep.check.property.Waiter;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.trace.Playback;
import lockstep.kernel.Console;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.object.Role;
import lockstep.provenance.Provenance;
import lockstep.report.InterleavingText;
import lockstep.report.Json;
import lockstep.report.VerdictReport;
import lockstep.text.PlainText;
import org.jspecify.annotations.Nullable;

/** A counterexample as frames for the player: each has every thread's place, the shared variables and the buffers. */
public final class TraceFrames implements PausedProgram.Listener {
    private static final int MOST_FRAMES = 400;
    private static final int CONTEXT = 4;

    private final Counterexample found;
    private final Supplier<Playback> start;
    private final Playback playback;
    private final Sources sources;
    private final Code code;
    private final @Nullable Instruction firstPlace;
    private final InterleavingText text;
    private final ShownVariables variables;
    private final Map<Integer, Instruction> lastPlaces = new HashMap<>();
    private final Map<String, Map<Integer, String>> files = new TreeMap<>();

    /** The instructions that lines of C have become, by their places in the code. */
    private final Map<Integer, String> assembly = new TreeMap<>();

    private final List<Map<String, Object>> frames = new ArrayList<>();

    /** The events of each frame. Whom a signal wakes is known only later, so they are put into words at the end. */
    private final List<List<Event>> happenings = new ArrayList<>();

    private TraceFrames(Scenario scenario, Counterexample found, Sources sources, Console input) {
        this.found = found;
        this.start = () -> new Playback(scenario, found.schedule(), input, this);
        this.playback = start.get();
        this.sources = sources;
        this.code = scenario.program().code();
        this.firstPlace = scenario.test()
                .map(lock -> code.instructionAt(lock.routine(0).address()))
                .orElse(null);
        this.text = new InterleavingText(scenario.program());
        this.variables = new ShownVariables(scenario.program(), found.events());
    }

    /** The frames as JSON, or "" if the verdict has no counterexample. {@code input} is what the check read. */
    public static String of(VerdictReport report, Sources sources, Console input) {
        return report.verdict()
                .counterexample()
                .map(found -> new TraceFrames(report.scenario(), found, sources, input.silenced()).play())
                .orElse("");
    }

    @Override
    public void changing(long address, int size) {}

    @Override
    public void stored(long address, int size) {}

    @Override
    public void warn(Instruction instruction, String message) {}

    private String play() {
        // Only the last frames are kept, so the earlier ones are counted and never drawn.
        int dropped = Math.max(0, countFrames() - MOST_FRAMES);
        int number = 0;
        if (number++ >= dropped) {
            frames.add(frame(-1));
            happenings.add(List.of());
        }
        while (!playback.isAtEnd()) {
            List<Event> events = playback.step();
            if (isFrame(events, playback) && number++ >= dropped) {
                frames.add(frame(
                        events.isEmpty() ? -1 : events.get(events.size() - 1).thread()));
                happenings.add(events);
            }
        }
        for (int index = 0; index < frames.size(); index++) {
            frames.get(index).put("words", index + dropped == 0 ? "the start" : wordsOf(happenings.get(index)));
        }
        return Json.compact(Map.of(
                "frames", frames,
                "dropped", dropped,
                "buffers", found.schedule().model().buffersStores(),
                "files", files,
                "assembly", assembly,
                "names",
                        IntStream.range(0, playback.threadCount())
                                .mapToObj(thread ->
                                        PlainText.visible(found.threads().label(thread)))
                                .toList(),
                "variables", variables.names(),
                "verdict", VerdictReport.headline(found.violation()).strip(),
                "cycle",
                        Waiter.cycleAmong(found.violation().waiters()).stream()
                                .map(waiter -> Map.of(
                                        "thread", waiter.thread(), "words", PlainText.visible(waiter.predicament())))
                                .toList()));
    }

    private int countFrames() {
        Playback rehearsal = start.get();
        int count = 1;
        while (!rehearsal.isAtEnd()) {
            count += isFrame(rehearsal.step(), rehearsal) ? 1 : 0;
        }
        return count;
    }

    private boolean isFrame(List<Event> events, Playback after) {
        return after.isAtEnd() || events.stream().anyMatch(this::isWorthAFrame);
    }

    /** Each instruction that a person wrote is, but of a compiler's only those that do something shared. */
    private boolean isWorthAFrame(Event event) {
        return (event instanceof Event.Ran ran && ran.caller().isCompiled())
                ? text.isShared(event)
                : text.hasRow(event);
    }

    private String wordsOf(List<Event> events) {
        String words = events.stream()
                .filter(this::isWorthAFrame)
                .flatMap(event -> text.words(event).map(said -> nameOf(event.thread()) + ": " + said).stream())
                .collect(Collectors.joining("\n"));
        return words.isEmpty() ? "the end" : words;
    }

    private Map<String, Object> frame(int mover) {
        Map<Integer, ThreadReport> reports =
                playback.threads().stream().collect(Collectors.toMap(ThreadReport::thread, report -> report));
        List<Map<String, Object>> threads = IntStream.range(0, playback.threadCount())
                .mapToObj(id ->
                        Optional.ofNullable(reports.get(id)).map(this::thread).orElse(Map.of("state", "has ended")))
                .toList();
        return new HashMap<>(Map.of("mover", mover, "threads", threads, "values", variables.valuesIn(playback)));
    }

    private Map<String, Object> thread(ThreadReport report) {
        int id = report.thread();
        Map<String, Object> thread = new HashMap<>();
        boolean isNew = !lastPlaces.containsKey(id) && report.calls().get(0).has(Role.RECORDS);
        StringJoiner state = new StringJoiner("; ")
                .setEmptyValue(
                        playback.isBetweenCalls(id) ? "is between calls" : isNew ? "has not started" : "is running");
        if (playback.isInside(id)) {
            state.add("is in the critical section");
        }
        Provenance provenance = playback.provenance();
        provenance
                .holders
                .heldBy(id)
                .forEach(lock ->
                        state.add("holds " + provenance.places.at(lock, 0).get()));
        boolean waits = report.activity() != ThreadReport.Activity.RUNNING;
        if (waits) {
            state.add(playback.waiter(id).activity());
        }
        thread.put("state", PlainText.visible(state.toString()));
        thread.put("mood", playback.isInside(id) ? "inside" : waits ? "waiting" : "");
        thread.put("buffer", variables.bufferedBy(playback, id));

        // Between the calls of a lock test, a thread is shown faintly where it last was, or where it will start.
        Supplier<Stream<Instruction>> calls = () -> report.calls().stream().filter(Instruction::isWritten);
        Optional<Instruction> current = playback.isBetweenCalls(id)
                ? Optional.empty()
                : calls.get()
                        .filter(call -> !call.inLibrary())
                        .findFirst()
                        .or(() -> calls.get()
                                .filter(call -> !call.has(Role.RECORDS))
                                .findFirst());
        current.ifPresent(here -> lastPlaces.put(id, here));
        Instruction place = lastPlaces.getOrDefault(id, firstPlace);
        if (place != null) {
            thread.put("away", current.isEmpty());
            files.computeIfAbsent(Sources.fileOf(place), unused -> new TreeMap<>())
                    .putAll(sources.around(place, CONTEXT));
            thread.putAll(
                    Map.of("file", Sources.fileOf(place), "line", place.origin().number()));
            if (place.isCompiled() && !place.origin().text().isEmpty()) {
                thread.put("instruction", noteAssemblyAround(place));
            }
        }
        return thread;
    }

    /** Returns the place of the instruction itself. */
    private int noteAssemblyAround(Instruction place) {
        List<Instruction> all = code.instructions();
        int own = Collections.binarySearch(all, place, Comparator.comparingLong(Instruction::address));
        for (int index = Math.max(0, own - CONTEXT); index <= Math.min(all.size() - 1, own + CONTEXT); index++) {
            if (all.get(index).isCompiled()
                    && all.get(index).origin().file().equals(place.origin().file())) {
                assembly.put(index, PlainText.assembly(all.get(index)));
            }
        }
        return own;
    }

    private String nameOf(int thread) {
        return PlainText.visible(found.threads().of(thread));
    }
}
