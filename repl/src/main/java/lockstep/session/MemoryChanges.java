package lockstep.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import lockstep.expression.Frame;
import lockstep.expression.Routine;
import lockstep.link.Program;
import lockstep.link.debug.Type;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.memory.StoreBuffer;
import lockstep.text.Wording;
import lockstep.view.Format;
import lockstep.view.Places;
import lockstep.view.ValueText;

/** Says what a command has done to memory and to the store buffers, without the words that nobody asked about. */
final class MemoryChanges {
    private static final int MOST_THREADS_NAMED = 4;

    private final SessionState state;
    private final List<Store> buffered;
    private final List<ThreadReport> threads;

    private record Store(int thread, long address, int size, long value) {}

    /** Starts to look. */
    MemoryChanges(SessionState state) {
        this.state = state;
        this.buffered = bufferedIn(state.target().scene());
        this.threads = state.target().scene().threads();
    }

    /** The words that have changed. Those that several threads wrote come first, so that they are never cut off. */
    List<String> written(Map<Long, WriteLog.Old> written, LongPredicate matters) {
        Places places = places();
        List<String> shared = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        written.forEach((address, old) -> {
            if (matters.test(address)) {
                long now = state.target().scene().memory().read(address, old.size());
                change(address, old, now, places.at(address, old.size()))
                        .ifPresent(isShared(address) ? shared::add : lines::add);
            }
        });
        shared.addAll(lines);
        return shared;
    }

    /**
     * The local variables of C that have changed, as their own thread sees them: it cannot tell that a store is still
     * buffered. Those of a call that has only just begun had no value before.
     *
     * @param stepped the thread that has run alone, or -1. Of any other's, only those that it shares are news.
     */
    List<String> locals(Map<Long, WriteLog.Old> written, int stepped) {
        PausedProgram scene = state.target().scene();
        Map<Long, WriteLog.Old> olds = new LinkedHashMap<>(written);
        for (Store store : bufferedIn(scene)) {
            olds.putIfAbsent(
                    store.address(),
                    new WriteLog.Old(store.size(), scene.memory().read(store.address(), store.size())));
        }
        buffered.forEach(store -> olds.put(store.address(), new WriteLog.Old(store.size(), store.value())));
        Places places = places();
        List<String> lines = new ArrayList<>();
        olds.forEach((address, old) -> {
            Optional<Places.Local> local = places.localAt(address);
            int owner = local.map(Places.Local::thread).orElse(state.thread);
            boolean isNews = (owner == stepped
                            || state.writeLog.writersOf(address).stream().anyMatch(writer -> writer != owner))
                    && local.map(this::wasInProgress).orElse(true);
            if (isNews && Wording.isStack(address)) {
                Places.Named place = places.at(address, old.size());
                long now = new Frame(scene, owner).load(address, old.size());
                boolean isReadable = place.type()
                        .filter(type -> !(type instanceof Type.Opaque))
                        .isPresent();
                lines.addAll(
                        isReadable ? change(address, old, now, place).stream().toList() : List.of());
            }
        });
        return lines;
    }

    List<String> newlyBuffered(LongPredicate matters) {
        PausedProgram scene = state.target().scene();
        List<Store> fresh = bufferedIn(scene);
        buffered.forEach(fresh::remove);
        List<String> lines = new ArrayList<>();
        for (Store store : fresh) {
            if (scene instanceof SteppedMachine machine && matters.test(store.address())) {
                Places.Named place = places().at(store.address(), store.size());
                lines.add(place.name() + " = " + value(store.value(), store.size(), place)
                        + " waits in core " + machine.lastCoreOf(store.thread()) + "'s store buffer"
                        + (lines.isEmpty() ? "; :drain commits it" : ""));
            }
        }
        return lines;
    }

    private Optional<String> change(long address, WriteLog.Old old, long now, Places.Named place) {
        String before = value(old.value(), old.size(), place);
        String after = value(now, old.size(), place);
        String line = place.name() + ": " + before + " -> " + after;
        return isShared(address)
                ? Optional.of(line + ", written by " + named(state.writeLog.writersOf(address)))
                : Optional.of(line).filter(unused -> !before.equals(after));
    }

    private boolean isShared(long address) {
        return state.writeLog.writersOf(address).size() > 1;
    }

    private boolean wasInProgress(Places.Local local) {
        Program program = state.target().scene().program();
        int depth = local.call().depth();
        return threads.stream()
                .filter(report ->
                        report.thread() == local.thread() && report.calls().size() > depth)
                .map(report -> report.calls().get(report.calls().size() - 1 - depth))
                .anyMatch(then -> Routine.around(then, program).start()
                        == Routine.around(local.call().place(), program).start());
    }

    private Places places() {
        return new Places(new Frame(state.target().scene(), state.thread));
    }

    private String value(long bits, int size, Places.Named place) {
        return new ValueText(new Frame(state.target().scene(), state.thread), Format.UNSAID).of(bits, size, place);
    }

    private static String named(SortedSet<Integer> numbers) {
        return numbers.size() > MOST_THREADS_NAMED
                ? numbers.size() + " threads"
                : "threads "
                        + numbers.headSet(numbers.last()).stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(", "))
                        + " and " + numbers.last();
    }

    private static List<Store> bufferedIn(PausedProgram scene) {
        List<Store> stores = new ArrayList<>();
        for (int id = 0; id < scene.threadCount(); id++) {
            Optional<StoreBuffer> buffer = scene.buffer(id);
            for (int entry = 0; buffer.isPresent() && entry < buffer.get().count(); entry++) {
                stores.add(new Store(
                        id,
                        buffer.get().address(entry),
                        buffer.get().size(entry),
                        buffer.get().value(entry)));
            }
        }
        return stores;
    }
}
