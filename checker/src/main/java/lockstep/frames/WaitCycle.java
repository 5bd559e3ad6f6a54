package lockstep.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.report.EndingText;

/**
 * Finds threads that wait for each other in a cycle.
 *
 * @param lastWriters the thread that wrote each address last
 */
record WaitCycle(PausedProgram scene, Map<Long, Integer> lastWriters) {
    /** That one thread cannot go on until another does something. */
    private record Waiting(int on, String words) {}

    /** The threads of a cycle, each with what it waits for; or none. */
    List<Map<String, Object>> find() {
        List<ThreadReport> all = scene.threads();
        Map<Integer, Waiting> waits = new TreeMap<>();
        all.forEach(report -> waitingOf(report, all).ifPresent(waiting -> waits.put(report.thread(), waiting)));
        for (int start : waits.keySet()) {
            List<Map<String, Object>> cycle = new ArrayList<>();
            int thread = start;
            for (Waiting next = waits.get(thread);
                    next != null && cycle.size() < waits.size();
                    next = waits.get(thread)) {
                cycle.add(Map.of("thread", thread, "words", next.words()));
                thread = next.on();
                if (thread == start) {
                    return cycle;
                }
            }
        }
        return List.of();
    }

    /** A semaphore or a flag has no owner, so the best guide is who wrote it last. */
    private Optional<Waiting> waitingOf(ThreadReport report, List<ThreadReport> all) {
        String doing = new EndingText(scene.program()).activity(report, all);
        if (report.awaited().isPresent()) {
            return Optional.of(new Waiting(report.awaited().getAsInt(), doing));
        }
        return Optional.ofNullable(lastWriters.get(report.address()))
                .filter(writer -> writer != report.thread())
                .map(writer -> new Waiting(writer, doing + ", last written by thread " + writer));
    }
}
