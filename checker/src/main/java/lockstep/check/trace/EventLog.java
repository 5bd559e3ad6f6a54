package lockstep.check.trace;

import com.carrotsearch.hppc.LongLongHashMap;
import java.util.ArrayList;
import java.util.List;
import lockstep.check.state.Event;
import lockstep.link.Instruction;

/**
 * The events of a replay. Of a long turn it keeps the two ends, since it is at a switch of threads that things go
 * wrong; and of very many turns, the latest.
 */
final class EventLog {
    private static final int LONGEST_TURN = 4000;
    private static final int KEPT_AT_EACH_END = 600;
    private static final int MOST_EVENTS = 60_000;
    private static final int KEPT_LATEST = 20_000;

    private final List<Event> events = new ArrayList<>();

    /** Where the latest turn starts, and what has been dropped of it. */
    private int turnStart;

    private int mover;
    private long droppedOfTurn;
    private LongLongHashMap counts = new LongLongHashMap();
    private long droppedEarlier;

    boolean isEmpty() {
        return events.isEmpty();
    }

    int size() {
        return events.size();
    }

    void add(Event event) {
        events.add(event);
    }

    /** Puts an event at an index that is no earlier than the size at the last {@link #beginUnit}. */
    void add(int index, Event event) {
        events.add(index, event);
    }

    /** Counts a step from the middle of a long turn, which would only be dropped. */
    void skip(Instruction instruction, boolean begins) {
        droppedOfTurn++;
        if (begins) {
            counts.addTo(instruction.address(), 1);
        }
    }

    /** A thread is about to do something. */
    void beginUnit(int thread) {
        if (turnStart < events.size() ? events.get(turnStart).thread() != thread : mover != thread) {
            endTurn();
        }
        mover = thread;
        if (events.size() - turnStart > LONGEST_TURN) {
            dropMiddle();
        }
    }

    /** What has happened since this was last called. */
    List<Event> take() {
        endTurn();
        List<Event> happened = new ArrayList<>(events);
        if (droppedEarlier > 0) {
            happened.add(0, new Event.Gap(events.get(0).thread(), droppedEarlier, address -> 0));
        }
        events.clear();
        turnStart = 0;
        droppedEarlier = 0;
        return happened;
    }

    private void endTurn() {
        if (droppedOfTurn > 0) {
            // A long turn may have few events, since code that nobody wrote makes none.
            if (events.size() - turnStart > 2 * KEPT_AT_EACH_END) {
                dropMiddle();
            }
            events.add(
                    Math.min(turnStart + KEPT_AT_EACH_END, events.size()),
                    new Event.Gap(mover, droppedOfTurn, counts::get));
            droppedOfTurn = 0;
            counts = new LongLongHashMap();
        }
        if (events.size() > MOST_EVENTS) {
            droppedEarlier += events.size() - KEPT_LATEST;
            events.subList(0, events.size() - KEPT_LATEST).clear();
        }
        turnStart = events.size();
    }

    /** If it can, it drops whole rounds of a loop, so that the two ends fit together. */
    private void dropMiddle() {
        int start = turnStart + KEPT_AT_EACH_END;
        int latest = events.size() - KEPT_AT_EACH_END;
        int end = latest;
        while (end > start && !(isAlike(start, end) && isAlike(start - 1, end - 1))) {
            end--;
        }
        List<Event> middle = events.subList(start, (end > start || latest - start < KEPT_AT_EACH_END) ? end : latest);
        for (Event event : middle) {
            if (event instanceof Event.Ran ran && ran.begins()) {
                counts.addTo(ran.instruction().address(), 1);
            }
        }
        droppedOfTurn += middle.size();
        middle.clear();
    }

    @SuppressWarnings("ReferenceEquality") // a program has each instruction once
    private boolean isAlike(int first, int second) {
        return (events.get(first) instanceof Event.Ran one && events.get(second) instanceof Event.Ran other)
                ? one.instruction() == other.instruction() && one.caller() == other.caller()
                : events.get(first).getClass() == events.get(second).getClass();
    }
}
