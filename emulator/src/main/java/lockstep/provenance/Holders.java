package lockstep.provenance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import lockstep.object.Verb;
import lockstep.shadow.LibraryCall;

/** Who holds each of the library's locks. A semaphore counts as one, unless it has been given another value than 1. */
public final class Holders {
    private final Map<Long, List<CallSite>> byLock = new TreeMap<>();
    private final Map<Long, CallSite> destroyers = new HashMap<>();
    private final Set<Long> counting = new HashSet<>();

    /** The threads that hold a lock, or did when they ended, each with where it took it. */
    public List<CallSite> of(long lock) {
        return byLock.getOrDefault(lock, List.of());
    }

    public Optional<CallSite> destroyerOf(long object) {
        return Optional.ofNullable(destroyers.get(object));
    }

    /** The locks that a thread holds. */
    public List<Long> heldBy(int thread) {
        return byLock.keySet().stream()
                .filter(lock -> of(lock).stream().anyMatch(site -> site.thread() == thread))
                .toList();
    }

    /** {@code value} is the call's third argument. */
    void began(LibraryCall call, int thread, long value) {
        switch (call.verb()) {
            case UNLOCK, RELEASE, POST, END_ONCE -> release(call.object(), thread);
            case WAIT -> release(call.mutex(), thread);
            case INIT -> {
                byLock.remove(call.object());
                counting.remove(call.object());
                if ((int) value != 1) {
                    counting.add(call.object());
                }
            }
            default -> {}
        }
    }

    void finished(LibraryCall call, CallSite site, boolean succeeded) {
        if (call.verb() == Verb.DESTROY || call.verb() == Verb.DESTROY_BARRIER) {
            destroyers.put(call.object(), site);
        }
        boolean takes = switch (call.verb()) {
            case ACQUIRE, WAIT -> true;
            case LOCK, READ_LOCK, TRY_LOCK, TRY_READ_LOCK, BEGIN_ONCE -> succeeded;
            case DOWN, TRY_DOWN -> succeeded && !counting.contains(call.object());
            default -> false;
        };
        if (takes) {
            byLock.computeIfAbsent(call.verb() == Verb.WAIT ? call.mutex() : call.object(), unused -> new ArrayList<>())
                    .add(site);
        }
    }

    private void release(long lock, int thread) {
        List<CallSite> sites = of(lock);
        if (!sites.isEmpty()) {
            sites.remove(
                    Math.max(0, sites.stream().map(CallSite::thread).toList().indexOf(thread)));
        }
    }
}
