package lockstep.check.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lockstep.check.state.Event;

/**
 * The events of a replay. Of a long turn it keeps the two ends, since it is at a switch of threads that things go
 * wrong; and of very many turns, the latest.
 */
final class EventLog {
    private static final int LONGEST_TURN = 2000;
    private static final int KEPT_AT_EACH_END = 80;
    private static final int MOST_EVENTS = 60_000;
    private static final int KEPT_LATEST = 20_000;

    private final List<Event> events = new ArrayList<>();

    /** Where the latest turn starts, and how many of its events have been dropped. */
    private int turnStart;

    private long droppedOfTurn;
    private long droppedEarlier;

    boolean isEmpty() {
        return events.isEmpty();
    }

    int size() {
        return events.size();
    }

    /** Puts an event at an index that is no earlier than the size at the last {@link #beginUnit}. */
    void add(int index, Event event) {
        events.add(index, event);
    }

    /** A thread is about to do something. */
    void beginUnit(int thread) {
        if (turnStart < events.size() && events.get(turnStart).thread() != thread) {
            endTurn();
        }
        if (events.size() - turnStart > LONGEST_TURN) {
            dropMiddle();
        }
    }

    /** What has happened since this was last called. */
    List<Event> take() {
        endTurn();
        List<Event> happened = new ArrayList<>(events);
        if (droppedEarlier > 0) {
            happened.add(0, gap(events.get(0).thread(), droppedEarlier, "of the earlier steps"));
        }
        events.clear();
        turnStart = 0;
        droppedEarlier = 0;
        return happened;
    }

    private void endTurn() {
        if (droppedOfTurn > 0) {
            dropMiddle();
            events.add(
                    turnStart + KEPT_AT_EACH_END,
                    gap(events.get(turnStart).thread(), droppedOfTurn, "more steps of this thread"));
            droppedOfTurn = 0;
        }
        if (events.size() > MOST_EVENTS) {
            droppedEarlier += events.size() - KEPT_LATEST;
            events.subList(0, events.size() - KEPT_LATEST).clear();
        }
        turnStart = events.size();
    }

    private void dropMiddle() {
        List<Event> middle = events.subList(turnStart + KEPT_AT_EACH_END, events.size() - KEPT_AT_EACH_END);
        droppedOfTurn += middle.size();
        middle.clear();
    }

    private static Event gap(int thread, long count, String what) {
        return new Event.Remark(thread, String.format(Locale.ROOT, "%,d %s are left out", count, what));
    }
}
