package lockstep.rvwmo;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import lockstep.rvwmo.Operation.Dependencies;
import lockstep.rvwmo.Operation.Fence;
import lockstep.rvwmo.Operation.Kind;

/** One thread running alone, on guesses of what its loads return. It notes its operations and their dependencies. */
final class Hart {
    private static final int REGISTERS = 32;

    private final int number;
    private final List<String> code;
    private final long[] registers;

    /** For each register, the operations that its value depends on, as a bit for each index. */
    private final int[] origins;

    private final List<Operation> operations;
    private List<Fence> fences = List.of();
    private int control;
    private int reservation = Operation.UNPAIRED;
    private int next;

    /** Supplies what a load may return. */
    interface Guesses {
        List<Long> of(Hart hart, long address, int size);
    }

    Hart(int number, List<String> code, InitialState initial) {
        this.number = number;
        this.code = code;
        this.registers = new long[REGISTERS];
        this.origins = new int[REGISTERS];
        this.operations = new ArrayList<>();
        for (int register = 1; register < REGISTERS; register++) {
            registers[register] = initial.register(number, register);
        }
    }

    private Hart(Hart other) {
        this.number = other.number;
        this.code = other.code;
        this.registers = other.registers.clone();
        this.origins = other.origins.clone();
        this.operations = new ArrayList<>(other.operations);
        this.fences = other.fences;
        this.control = other.control;
        this.reservation = other.reservation;
        this.next = other.next;
    }

    int number() {
        return number;
    }

    List<Operation> operations() {
        return operations;
    }

    long register(String name) {
        return registers[indexOf(name)];
    }

    /** The hart at its end, for each run that it has from here. */
    Stream<Hart> runs(Guesses guesses) {
        Hart hart = new Hart(this);
        while (hart.next < code.size()) {
            String[] words = code.get(hart.next++).split("[ ,()]+");
            if (words[0].matches("([ls][bhwd]u?|lr|sc|amo\\w+)(\\..*)?")) {
                return hart.access(words, guesses).flatMap(each -> each.runs(guesses));
            }
            hart.compute(words);
        }
        return Stream.of(hart);
    }

    private void compute(String[] words) {
        switch (words[0]) {
            case "fence" -> fence(words.length == 1 ? "rw" : words[1], words.length == 1 ? "rw" : words[2]);
            case "fence.tso" -> {
                fence("r", "rw");
                fence("w", "w");
            }
            case "fence.i" -> {}
            case "li" -> set(words[1], Long.decode(words[2]), 0);
            case "add", "and", "or", "xor" ->
                set(
                        words[1],
                        combine(words[0], register(words[2]), register(words[3])),
                        originOf(words[2]) | originOf(words[3]));
            case "addi", "andi", "ori", "xori" ->
                set(
                        words[1],
                        combine(words[0].replace("i", ""), register(words[2]), Long.decode(words[3])),
                        originOf(words[2]));
            case "beq", "bne" -> {
                control |= originOf(words[1]) | originOf(words[2]);
                if ((register(words[1]) == register(words[2])) == words[0].equals("beq")) {
                    next += code.subList(next, code.size()).indexOf(words[3] + ":");
                }
            }
            default -> {
                if (!words[0].endsWith(":")) {
                    throw new IllegalArgumentException("the oracle has no instruction " + words[0]);
                }
            }
        }
    }

    private Stream<Hart> access(String[] words, Guesses guesses) {
        String[] parts = words[0].split("\\.");
        Kind kind = kindOf(parts[0]);
        boolean isPlain = kind == Kind.LOAD || kind == Kind.STORE;
        int size = 1 << "bhwd".indexOf(isPlain ? parts[0].charAt(1) : parts[1].charAt(0));
        String base = words[words.length - 1];
        long address = register(base) + (isPlain ? Long.decode(words[2]) : 0);
        String source = switch (kind) {
            case STORE -> words[1];
            case AMO, SC -> words[2];
            case LOAD, LR -> "x0";
        };
        Function<Long, Operation> loading = loaded -> new Operation(
                number,
                operations.size(),
                kind,
                address,
                size,
                loaded,
                kind == Kind.AMO
                        ? combine(
                                parts[0].substring("amo".length()),
                                signed(loaded, size),
                                signed(register(source), size))
                        : register(source),
                words[0].contains(".aq"),
                words[0].endsWith("rl"),
                kind == Kind.SC ? reservation : Operation.UNPAIRED,
                new Dependencies(originOf(base), originOf(source), control),
                fences);
        if (kind == Kind.STORE) {
            return Stream.of(after(loading.apply(0L), "x0", 0));
        }
        if (kind == Kind.SC) {
            return storeConditional(loading.apply(0L), words[1]);
        }
        boolean isUnsigned = kind == Kind.LOAD && parts[0].endsWith("u");
        return guesses.of(this, address, size).stream()
                .map(value -> after(loading.apply(value), words[1], isUnsigned ? value : signed(value, size)));
    }

    /** It may always fail, and then there is no operation for anything to depend on. */
    private Stream<Hart> storeConditional(Operation store, String result) {
        boolean maySucceed =
                reservation != Operation.UNPAIRED && operations.get(reservation).address() == store.address();
        reservation = Operation.UNPAIRED;
        Hart failed = new Hart(this);
        failed.set(result, 1, 0);
        return maySucceed ? Stream.of(failed, after(store, result, 0)) : Stream.of(failed);
    }

    private Hart after(Operation operation, String destination, long result) {
        Hart hart = new Hart(this);
        hart.operations.add(operation);
        hart.set(destination, result, 1 << operation.index());
        if (operation.kind() == Kind.LR) {
            hart.reservation = operation.index();
        }
        return hart;
    }

    private void fence(String predecessors, String successors) {
        fences = Stream.concat(fences.stream(), Stream.of(new Fence(predecessors, successors)))
                .toList();
    }

    private void set(String register, long value, int origin) {
        if (indexOf(register) != 0) {
            registers[indexOf(register)] = value;
            origins[indexOf(register)] = origin;
        }
    }

    private int originOf(String register) {
        return origins[indexOf(register)];
    }

    private static int indexOf(String register) {
        return Integer.parseInt(register.substring(1));
    }

    private static Kind kindOf(String stem) {
        return switch (stem) {
            case "lr" -> Kind.LR;
            case "sc" -> Kind.SC;
            default -> stem.startsWith("amo") ? Kind.AMO : stem.startsWith("l") ? Kind.LOAD : Kind.STORE;
        };
    }

    private static long signed(long value, int size) {
        int unused = Long.SIZE - size * Byte.SIZE;
        return value << unused >> unused;
    }

    private static long combine(String operation, long left, long right) {
        return switch (operation) {
            case "swap" -> right;
            case "add" -> left + right;
            case "and" -> left & right;
            case "or" -> left | right;
            case "xor" -> left ^ right;
            case "max" -> Math.max(left, right);
            case "minu" -> Long.compareUnsigned(left, right) < 0 ? left : right;
            default -> throw new IllegalArgumentException("the oracle has no operation " + operation);
        };
    }
}
