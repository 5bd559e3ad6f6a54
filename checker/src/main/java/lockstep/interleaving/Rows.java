package lockstep.interleaving;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import lockstep.bytecode.Opcode;
import lockstep.check.state.Event;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.object.Role;
import lockstep.text.PlainText;
import lockstep.text.Wording;
import org.jspecify.annotations.Nullable;

/** Gathers events into rows: one for each line of C or instruction of the user's, with all that it has called for. */
final class Rows {
    /** With more rows than this, those that touch nothing shared are left out. */
    private static final int SHORT = 24;

    private static final int MOST_NOTES = 6;

    private final List<Event> events;
    private final Notes words;
    private final List<Row> rows = new ArrayList<>();

    /** The words that one thread writes and another uses. */
    private final Set<Long> shared = new HashSet<>();

    /** The stores that wait in a buffer while another thread runs, and the events that drain them. */
    private final Set<Object> delayed = Collections.newSetFromMap(new IdentityHashMap<>());

    private final Map<Integer, Integer> depths = new HashMap<>();
    private @Nullable Draft draft;

    private static final class Draft {
        final int thread;
        final List<Supplier<String>> notes = new ArrayList<>();
        final List<Supplier<String>> allNotes = new ArrayList<>();
        final Set<Long> written = new HashSet<>();
        Instruction place;
        Instruction latest;
        Optional<Event.Gap> gap = Optional.empty();
        boolean isTelling;

        Draft(int thread, Instruction place) {
            this.thread = thread;
            this.place = place;
            this.latest = place;
        }
    }

    private Rows(Program program, List<Event> events) {
        this.events = events;
        this.words = new Notes(program);
    }

    static List<Row> of(Program program, List<Event> events) {
        Rows builder = new Rows(program, events);
        builder.findShared();
        builder.findDelayed();
        events.forEach(builder::add);
        builder.finish(true);
        return builder.kept();
    }

    /** Lines of C that do nothing shared are always left out, since there is little to learn from them. */
    private List<Row> kept() {
        List<Row> kept = new ArrayList<>();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            boolean isKept = row.isTelling()
                    || (index == rows.size() - 1 && (!row.notes().isEmpty() || !endsOnSameLine(kept, row)))
                    || (rows.size() <= SHORT
                            && row.place().filter(Instruction::isCompiled).isEmpty());
            if (isKept) {
                kept.add(row);
            } else if (row.gap().isPresent()) {
                boolean follows = !kept.isEmpty()
                        && kept.get(kept.size() - 1).thread() == row.thread()
                        && kept.get(kept.size() - 1).gap().isEmpty();
                if (follows) {
                    kept.add(kept.remove(kept.size() - 1).before(row.gap().get()));
                }
            }
        }
        return kept;
    }

    private static boolean endsOnSameLine(List<Row> kept, Row last) {
        Row previous = kept.isEmpty() ? null : kept.get(kept.size() - 1);
        return previous != null
                && previous.thread() == last.thread()
                && previous.place().map(Instruction::origin).equals(last.place().map(Instruction::origin));
    }

    private void findShared() {
        Map<Long, Integer> users = new HashMap<>();
        Set<Long> written = new HashSet<>();
        for (Event event : events) {
            for (Event.Named named : event instanceof Event.Ran ran ? ran.named() : List.<Event.Named>of()) {
                long word = wordOf(named);
                if (users.computeIfAbsent(word, unused -> event.thread()) != event.thread()) {
                    shared.add(word);
                }
                if (named.access().isWrite()) {
                    written.add(word);
                }
            }
        }
        shared.retainAll(written);
    }

    private void findDelayed() {
        Map<Integer, Deque<Event.Access>> buffers = new HashMap<>();
        for (Event event : events) {
            Deque<Event.Access> own = buffers.computeIfAbsent(event.thread(), unused -> new ArrayDeque<>());
            if (event instanceof Event.Drained drained) {
                Optional<Event.Access> store = own.stream()
                        .filter(each -> each.address() == drained.store().address())
                        .findFirst();
                store.ifPresent(own::remove);
                if (store.filter(each -> delayed.contains(each) || drained.overtakes())
                        .isPresent()) {
                    delayed.add(drained);
                    delayed.add(store.get());
                }
            } else if (event instanceof Event.Gap) {
                own.clear();
            } else if (event instanceof Event.Ran ran) {
                buffers.forEach((thread, stores) -> delayed.addAll(thread == ran.thread() ? List.of() : stores));
                ran.named().stream()
                        .filter(named -> named.access().isBuffered() && isWorthy(named))
                        .forEach(named -> own.add(named.access()));
            }
        }
    }

    private void add(Event event) {
        if (event instanceof Event.Ran ran) {
            add(ran);
        } else if (event instanceof Event.Called called) {
            Draft row = draftFor(called.thread(), called.calls().get(0));
            note(
                    row,
                    called.calls().get(0),
                    () -> PlainText.visible(called.words().get()),
                    true);
        } else if (event instanceof Event.Gap gap && draft != null) {
            draft.gap = Optional.of(gap);
        } else if (event instanceof Event.Gap gap) {
            remark(Row.remark(gap.thread(), Wording.countIs(gap.steps(), "step") + " left out", List.of()));
        } else if (event instanceof Event.Drained drained && delayed.contains(drained)) {
            drained.named()
                    .ifPresent(named ->
                            remark(Row.remark(drained.thread(), "buffer drains", List.of(words.of(drained, named)))));
        } else if (event instanceof Event.Remark remark) {
            finish(false);
            int before = depths.getOrDefault(remark.thread(), 0);
            int after = remark.depth().orElse(before);
            rows.add(Row.remark(remark.thread(), remark.text(), List.of()).within(Math.min(before, after)));
            depths.put(remark.thread(), after);
        }
    }

    private void add(Event.Ran ran) {
        if (ran.caller().has(Role.RECORDS)) {
            return;
        }
        // Each round of a loop on one line is a row of its own.
        boolean goesBack =
                draft != null && !ran.instruction().inLibrary() && ran.caller().address() < draft.latest.address();
        boolean isOwnInstruction = !ran.caller().isCompiled()
                && ran.caller().address() == ran.instruction().address();
        if (goesBack || (isOwnInstruction && ran.begins())) {
            finish(false);
        }
        Draft row = draftFor(ran.thread(), ran.caller());
        row.latest = ran.caller();
        row.isTelling |= ran.instruction().ops().stream().anyMatch(op -> op.opcode() == Opcode.CRITICAL);
        for (Event.Named named : ran.named()) {
            boolean isNews = named.access().isWrite()
                    || !row.written.contains(named.access().address());
            if (named.access().isWrite()) {
                row.written.add(named.access().address());
            }
            if (isWorthy(named) && isNews) {
                boolean matters = shared.contains(wordOf(named))
                        || !ran.caller().isCompiled()
                        || named.access().timing() == Event.Access.Timing.EARLY;
                note(row, ran.caller(), () -> words.of(named, delayed.contains(named.access())), matters);
            }
        }
    }

    private boolean isWorthy(Event.Named named) {
        return !named.isOwn() || shared.contains(wordOf(named));
    }

    private Draft draftFor(int thread, Instruction place) {
        Draft row = draft;
        boolean goesOn = row != null
                && row.thread == thread
                && (place.isCompiled()
                        ? row.place.origin().equals(place.origin())
                        : row.place.address() == place.address());
        if (row == null || !goesOn) {
            finish(false);
            row = new Draft(thread, place);
            draft = row;
        }
        return row;
    }

    private static void note(Draft row, Instruction place, Supplier<String> note, boolean matters) {
        row.allNotes.add(note);
        if (matters) {
            row.place = row.notes.isEmpty() ? place : row.place;
            row.notes.add(note);
            row.isTelling = true;
        }
    }

    private void remark(Row row) {
        finish(false);
        rows.add(row.within(depths.getOrDefault(row.thread(), 0)));
    }

    /** The line that goes wrong shows all that it has read. */
    private void finish(boolean isLast) {
        Draft row = draft;
        if (row != null) {
            List<Supplier<String>> all = isLast ? row.allNotes : row.notes;
            List<String> notes = new ArrayList<>(
                    all.stream().limit(MOST_NOTES).map(Supplier::get).distinct().toList());
            if (all.size() > MOST_NOTES) {
                notes.add("and " + PlainText.grouped(all.size() - MOST_NOTES) + " more");
            }
            rows.add(new Row(
                    row.thread,
                    Optional.of(row.place),
                    "",
                    notes,
                    row.isTelling,
                    row.gap,
                    depths.getOrDefault(row.thread, 0)));
        }
        draft = null;
    }

    private static long wordOf(Event.Named named) {
        return named.access().address() & -Integer.BYTES;
    }
}
