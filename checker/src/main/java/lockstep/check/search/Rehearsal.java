package lockstep.check.search;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.predicates.LongPredicate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.check.board.StackUse;
import lockstep.check.space.Settings;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.step.StepListener;
import lockstep.link.Code;

/**
 * Runs a bare program a few times at random, to see which of its words are stack, and which of its loads are the last
 * use of a word. What it learns is only a guess, which the search watches.
 */
final class Rehearsal implements StepListener {
    private static final long WORK = 150_000;

    private final Code code;
    private final LongHashSet dead = new LongHashSet();
    private final LongHashSet readFirst = new LongHashSet();

    /** For each word, the load that has used it last in this run; or {@link Code#NOWHERE} for a store. */
    private final LongIntHashMap latest = new LongIntHashMap();

    private final BitSet overwritten = new BitSet();
    private final BitSet notLast = new BitSet();
    private final Map<Integer, Set<Long>> loaded = new HashMap<>();

    private Rehearsal(Code code) {
        this.code = code;
    }

    /** Gives what must be thrown for the search to start again with that. */
    static RuntimeException run(StateSpace space, Settings settings) {
        Rehearsal rehearsal = new Rehearsal(space.state.code());
        RandomWalks walks = new RandomWalks(space, settings.seed(), settings.monitor());
        space.listening(rehearsal, () -> walks.rehearse(WORK, rehearsal.latest::clear));
        rehearsal.overwritten.andNot(rehearsal.notLast);
        rehearsal.overwritten.stream()
                .forEach(load -> rehearsal.loaded.getOrDefault(load, Set.of()).forEach(rehearsal.dead::add));
        rehearsal.dead.removeAll(rehearsal.readFirst);
        rehearsal.dead.removeAll((LongPredicate) space.state.reductions::isPrivate);
        return space.state.reductions.dead.learn(rehearsal.dead, rehearsal.overwritten);
    }

    @Override
    public void popped(long word) {
        dead.add(word);
    }

    @Override
    public void after(GuestThread core, int op, List<Event.Access> accesses) {
        for (Event.Access access : accesses) {
            long word = access.address() & -Long.BYTES;
            int before = latest.getOrDefault(word, Code.NOWHERE);
            boolean isWhole =
                    access.size() == Long.BYTES && access.kind() == Event.Access.Kind.PLAIN && word == access.address();
            if (before != Code.NOWHERE) {
                (access.isWrite() && isWhole ? overwritten : notLast).set(before);
            }
            if (!latest.containsKey(word) && !(access.isWrite() && isWhole)) {
                readFirst.add(word);
            }
            latest.put(word, access.isWrite() ? Code.NOWHERE : op);
            if (!access.isWrite()) {
                loaded.computeIfAbsent(op, unused -> new HashSet<>()).add(word);
                notLast.set(op, notLast.get(op) || !isWhole || StackUse.isOnStack(code.op(op)));
            }
        }
    }

    @Override
    public void pushed(long word) {
        latest.put(word, Code.NOWHERE);
    }
}
