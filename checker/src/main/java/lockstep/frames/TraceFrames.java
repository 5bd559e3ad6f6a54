package lockstep.frames;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.Fault;
import lockstep.check.Counterexample;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.trace.Playback;
import lockstep.check.trace.Schedule;
import lockstep.kernel.Console;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.memory.StoreBuffer;
import lockstep.report.EndingText;
import lockstep.report.InterleavingText;
import lockstep.report.Json;
import lockstep.report.VerdictReport;
import lockstep.text.Wording;
import org.jspecify.annotations.Nullable;

/** A counterexample as frames for the player: each has every thread's place, the shared variables and the buffers. */
public final class TraceFrames implements PausedProgram.Listener {
    private static final int MOST_FRAMES = 400;
    private static final int MOST_VARIABLES = 16;
    private static final int MOST_BUFFERED = 16;
    private static final int CONTEXT = 4;

    private final Supplier<Playback> start;
    private final Playback playback;
    private final Sources sources;
    private final @Nullable Instruction firstPlace;
    private final Wording wording;
    private final InterleavingText text;
    private final Map<Long, Integer> variables = new TreeMap<>();
    private final Map<Long, Integer> lastWriters = new HashMap<>();
    private final Map<Integer, Instruction> lastPlaces = new HashMap<>();
    private final Map<String, Map<Integer, String>> files = new TreeMap<>();
    private final List<Map<String, Object>> frames = new ArrayList<>();

    private TraceFrames(Scenario scenario, Schedule schedule, Sources sources, Console input) {
        this.start = () -> new Playback(scenario, schedule, input, this);
        this.playback = start.get();
        this.sources = sources;
        Code code = scenario.program().code();
        this.firstPlace = scenario.test()
                .map(lock -> code.instructionAt(lock.routine(0).address()))
                .orElse(null);
        this.wording = new Wording(scenario.program());
        this.text = new InterleavingText(scenario.program());
    }

    /** The frames as JSON, or "" if the verdict has no counterexample. {@code input} is what the check read. */
    public static String of(VerdictReport report, Sources sources, Console input) {
        return report.verdict()
                .counterexample()
                .map(found ->
                        new TraceFrames(report.scenario(), found.schedule(), sources, input.silenced()).play(found))
                .orElse("");
    }

    @Override
    public void changing(long address, int size) {}

    @Override
    public void stored(long address, int size) {}

    @Override
    public void warn(Instruction instruction, String message) {}

    private String play(Counterexample found) {
        chooseVariables(found.events());
        // Only the last frames are kept, so the earlier ones are counted and never drawn.
        int dropped = Math.max(0, countFrames() - MOST_FRAMES);
        int number = 0;
        if (number++ >= dropped) {
            frames.add(frame(-1, "the start"));
        }
        while (!playback.isAtEnd()) {
            List<Event> events = playback.step();
            for (Event event : events) {
                accessesOf(event)
                        .filter(Event.Access::isWrite)
                        .forEach(store -> lastWriters.put(store.address(), event.thread()));
            }
            if (isFrame(events, playback) && number++ >= dropped) {
                String words = events.stream()
                        .flatMap(event -> text.sentence(event).stream())
                        .collect(Collectors.joining("\n"));
                frames.add(frame(
                        events.isEmpty() ? -1 : events.get(events.size() - 1).thread(),
                        words.isEmpty() ? "the end" : words));
            }
        }
        boolean isDeadlock = found.violation().kind().equals(Violation.DEADLOCK);
        return Json.compact(Map.of(
                "frames",
                frames,
                "dropped",
                dropped,
                "buffers",
                found.schedule().model().buffersStores(),
                "files",
                files,
                "variables",
                variables.keySet().stream().map(wording::place).toList(),
                "verdict",
                VerdictReport.sentence(found.violation()).strip(),
                "cycle",
                isDeadlock ? new WaitCycle(playback, lastWriters).find() : List.of()));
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
        return after.isAtEnd() || events.stream().anyMatch(text::hasRow);
    }

    /** Those that several threads use come first, and of those the ones used last. */
    private void chooseVariables(List<Event> events) {
        Map<Long, Set<Integer>> users = new HashMap<>();
        List<Event.Access> latestFirst = new ArrayList<>();
        for (Event event : events) {
            boolean isLibrarys =
                    event instanceof Event.Ran ran && ran.instruction().inLibrary();
            accessesOf(event)
                    .filter(access -> text.isNamed(access)
                            && !wording.isLibrarys(access.address())
                            && (!isLibrarys || hasName(access.address())))
                    .forEach(access -> {
                        users.computeIfAbsent(access.address(), unused -> new HashSet<>())
                                .add(event.thread());
                        latestFirst.add(access);
                    });
        }
        Collections.reverse(latestFirst);
        latestFirst.sort(Comparator.comparing(
                access -> requireNonNull(users.get(access.address())).size() < 2));
        for (Event.Access access : latestFirst) {
            boolean matters = requireNonNull(users.get(access.address())).size() > 1 || hasName(access.address());
            if (matters && variables.size() < MOST_VARIABLES) {
                variables.putIfAbsent(access.address(), access.size());
            }
        }
    }

    private Map<String, Object> frame(int mover, String words) {
        List<ThreadReport> reports = playback.threads();
        List<Map<String, Object>> threads = new ArrayList<>();
        for (int id = 0; id < playback.threadCount(); id++) {
            int thread = id;
            threads.add(reports.stream()
                    .filter(report -> report.thread() == thread)
                    .findFirst()
                    .map(report -> thread(report, reports))
                    .orElse(Map.of("state", "has ended")));
        }
        return Map.of(
                "mover",
                mover,
                "words",
                words,
                "threads",
                threads,
                "values",
                variables.entrySet().stream()
                        .map(variable -> valueOf(variable.getKey(), variable.getValue()))
                        .toList());
    }

    private Map<String, Object> thread(ThreadReport report, List<ThreadReport> all) {
        int id = report.thread();
        Map<String, Object> thread = new HashMap<>();
        StringJoiner state =
                new StringJoiner("; ").setEmptyValue(playback.isBetweenCalls(id) ? "is between calls" : "is running");
        if (playback.isInside(id)) {
            state.add("is in the critical section");
        }
        all.stream()
                .filter(other -> other.awaited().equals(OptionalInt.of(id)) && hasName(other.address()))
                .map(other -> "holds " + wording.place(other.address()))
                .distinct()
                .forEach(state::add);
        boolean waits = report.activity() != ThreadReport.Activity.RUNNING;
        if (waits) {
            state.add(new EndingText(playback.program()).activity(report, all));
        }
        thread.put("state", state.toString());
        thread.put("mood", playback.isInside(id) ? "inside" : waits ? "waiting" : "");
        thread.put("buffer", buffered(id));
        Supplier<Stream<Instruction>> calls = () -> report.calls().stream().filter(Instruction::isWritten);
        // Between the calls of a lock test, a thread is shown faintly where it last was, or where it will start.
        Optional<Instruction> current = playback.isBetweenCalls(id)
                ? Optional.empty()
                : calls.get()
                        .filter(call -> !call.inLibrary())
                        .findFirst()
                        .or(() -> calls.get().findFirst());
        current.ifPresent(here -> lastPlaces.put(id, here));
        Instruction place = lastPlaces.getOrDefault(id, firstPlace);
        if (place != null) {
            thread.put("away", current.isEmpty());
            files.computeIfAbsent(Sources.fileOf(place), unused -> new TreeMap<>())
                    .putAll(sources.around(place, CONTEXT));
            thread.putAll(
                    Map.of("file", Sources.fileOf(place), "line", place.line().number()));
        }
        return thread;
    }

    private List<String> buffered(int thread) {
        StoreBuffer buffer = playback.buffer(thread).orElseThrow();
        return IntStream.range(0, buffer.count())
                .filter(entry -> !Wording.isStack(buffer.address(entry)))
                .limit(MOST_BUFFERED)
                .mapToObj(entry -> wording.place(buffer.address(entry)) + " = "
                        + wording.value(buffer.value(entry), buffer.size(entry)))
                .toList();
    }

    private boolean hasName(long address) {
        return playback.program().symbols().containing(address).isPresent();
    }

    private String valueOf(long address, int size) {
        try {
            return wording.value(playback.memory().read(address, size), size);
        } catch (Fault notAllocatedYet) {
            return "-";
        }
    }

    private static Stream<Event.Access> accessesOf(Event event) {
        return event instanceof Event.Ran ran ? ran.accesses().stream() : Stream.empty();
    }
}
