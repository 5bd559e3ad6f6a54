package lockstep.check.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.check.property.Races;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.LongList;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;
import lockstep.kernel.Console;
import lockstep.kernel.Wait;
import lockstep.link.Symbols;
import lockstep.memory.AddressSpace;

/** Plays turns on a world with no reductions, and keeps what happens. */
final class Replayer {
    /** Stores to a thread's own stack wait here too, so the buffer is far larger than a search's. */
    private static final int STORE_BUFFER = 2048;

    final State world;
    final List<Event> moments = new ArrayList<>();

    private final Stepper stepper;
    private Optional<List<Object>> lapStart = Optional.empty();
    private int firstMomentOfLap = Integer.MAX_VALUE;
    private boolean lapChangesMemory;

    /** A turn names a thread that cannot take it. */
    static final class Misfit extends RuntimeException {
        private static final long serialVersionUID = 1;

        Misfit() {
            super(null, null, false, false);
        }
    }

    Replayer(Scenario question, Console console, boolean echoes) {
        Reductions none = new Reductions(false);
        this.world = new State(question.withStoreBuffer(STORE_BUFFER), none, console, echoes);
        this.stepper = new Stepper(world, none, anywhere -> true, Optional.of(moments::add));
    }

    long instructions() {
        return stepper.interpreter.instructions();
    }

    List<Move> candidates() {
        return stepper.candidates();
    }

    /** Turns that follow are no part of a lap. */
    void forgetLap() {
        lapStart = Optional.empty();
    }

    void play(Schedule.Turn turn) {
        if (turn.thread() >= world.strands.size()) {
            throw new Misfit();
        }
        GuestThread strand = world.strands.get(turn.thread());
        switch (turn.action()) {
            case RUN -> IntStream.range(0, turn.number()).forEach(unit -> run(strand, 0));
            case CHOOSE -> run(strand, turn.number());
            case DRAIN -> IntStream.range(0, turn.number()).forEach(store -> drain(strand));
            case RETIRE -> {
                drainAll(strand);
                make(new Move(Move.Kind.RETIRE, strand.id, 0), strand.phase == GuestThread.Phase.OUTSIDE);
            }
            case WAIT -> {
                strand.overtaken = strand.phase == GuestThread.Phase.ACQUIRING ? 0 : GuestThread.NOT_WAITING;
                moments.add(new Event.Remark(strand.id, "is waiting"));
            }
            case RACE -> race(strand, turn.number());
            case LOOP -> {
                lapStart = Optional.of(sharedState());
                firstMomentOfLap = moments.size();
                moments.add(new Event.Remark(strand.id, "from here, for ever:"));
            }
        }
    }

    /** The violation that the turns have led to without any move going wrong, if there is one. */
    Optional<Violation> standstill() {
        if (!world.isOver() && world.strands.stream().noneMatch(world::isAwake)) {
            return Optional.of(
                    Violation.of(Violation.Kind.DEADLOCK, "every thread that is left is asleep: " + waits()));
        }
        if (world.isOver() || lapStart.isEmpty() || !lapStart.get().equals(sharedState())) {
            return Optional.empty();
        }
        return Optional.of(
                lapChangesMemory
                        ? Violation.of(
                                Violation.Kind.LIVELOCK,
                                "the threads can go round for ever, changing memory, with none getting anywhere")
                        : Violation.of(Violation.Kind.DEADLOCK, "no thread can ever go on: " + waits()));
    }

    private void run(GuestThread strand, int choice) {
        Move move = new Move(Move.Kind.RUN, strand.id, choice);
        while (!make(move, world.isAwake(strand))) {
            drain(strand);
        }
    }

    private void drain(GuestThread strand) {
        make(new Move(Move.Kind.DRAIN, strand.id, 0), !strand.buffer.isEmpty());
    }

    private void drainAll(GuestThread strand) {
        while (!strand.buffer.isEmpty()) {
            drain(strand);
        }
    }

    private boolean make(Move move, boolean isPossible) {
        if (!isPossible || world.isOver()) {
            throw new Misfit();
        }
        List<Long> before = lapStart.isPresent() ? sharedMemory() : List.of();
        boolean made = stepper.make(move);
        lapChangesMemory |= lapStart.isPresent() && !before.equals(sharedMemory());
        return made;
    }

    private void race(GuestThread first, int other) {
        List<Races.Side> sides = new ArrayList<>();
        for (int thread : List.of(first.id, other)) {
            play(new Schedule.Turn(thread, Schedule.Action.RUN, 1));
            sides.add(new Races.Side(thread, stepper.visibleOp, List.copyOf(stepper.effects.accesses)));
        }
        Optional<Violation> race = new Races(world.question).between(sides.get(0), sides.get(1));
        if (race.isPresent()) {
            throw new Violation.Found(race.get());
        }
    }

    private List<Object> sharedState() {
        return List.of(
                sharedMemory(),
                world.strands.stream()
                        .map(strand -> List.of(strand.phase, strand.context.pc))
                        .toList());
    }

    private List<Long> sharedMemory() {
        LongList words = new LongList();
        world.memory.shared.encode(words, AddressSpace.HEAP_LIMIT);
        return IntStream.range(0, words.size()).mapToObj(words::get).toList();
    }

    private String waits() {
        return world.strands.stream()
                .filter(strand -> strand.phase != GuestThread.Phase.ENDED)
                .map(this::waitOf)
                .collect(Collectors.joining(", "));
    }

    private String waitOf(GuestThread strand) {
        Symbols symbols = world.question.program().symbols();
        Wait wait = world.waitOf(strand);
        String doing = "waits for a core";
        if (wait instanceof Wait.Futex futex) {
            long place = world.question
                    .program()
                    .code()
                    .instructionOf(strand.context.pc)
                    .address();
            boolean isJoin = symbols.describe(place).startsWith("pthread_join");
            doing = isJoin ? "waits in pthread_join" : "waits on " + symbols.describe(futex.address());
        } else if (wait instanceof Wait.Parked) {
            doing = "is parked";
        } else if (lapOf(strand).findAny().isPresent()) {
            OptionalLong polled = polledBy(strand);
            doing = polled.isPresent() ? "spins on " + symbols.describe(polled.getAsLong()) : "loops";
        }
        return "thread " + strand.id + " " + doing;
    }

    /** The first shared address that a thread has used in the lap that repeats for ever. */
    OptionalLong polledBy(GuestThread strand) {
        return lapOf(strand)
                .flatMap(ran -> ran.accesses().stream())
                .mapToLong(Event.Access::address)
                .filter(address -> !strand.owns(address))
                .findFirst();
    }

    private Stream<Event.Ran> lapOf(GuestThread strand) {
        return moments.stream()
                .skip(firstMomentOfLap)
                .filter(moment -> moment.thread() == strand.id && moment instanceof Event.Ran)
                .map(Event.Ran.class::cast);
    }
}
