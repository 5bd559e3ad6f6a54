package lockstep.rvwmo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Writes a small RISC-V litmus test from a seed. A thread tends to end at the variable that the next one starts at,
 * since only such a cycle can show whether the accesses between were kept in order.
 */
final class RandomLitmus {
    private static final List<String> VARIABLES = List.of("x", "y", "z");
    private static final List<String> ADDRESSES = List.of("x20", "x21", "x22");
    private static final List<String> SETS = List.of("r", "w", "rw");
    private static final List<String> AMOS = List.of("swap", "swap", "add", "or", "and", "xor", "max", "minu");
    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

    /** Holds the address of p, which only ever holds the address of a variable. */
    private static final String POINTER = "x23";

    private static final String TARGET = "x26";
    private static final String ADDRESS = "x27";
    private static final String SCRATCH = "x28";
    private static final String DATA = "x29";

    private final SplittableRandom random;
    private final Map<String, String> initial = new TreeMap<>();
    private final List<String> shown = new ArrayList<>();
    private final boolean mixesSizes;
    private final boolean hasPointer;

    /** Whether the first thread is fully fenced, and the second is long and held in order mostly by dependencies. */
    private final boolean isChain;

    private final int atomicPercent;
    private final int suffixPercent;
    private int constants;

    private int thread;
    private List<String> code = new ArrayList<>();

    /** The registers that hold what the thread's loads and sc's gave, but for addresses. */
    private final List<String> results = new ArrayList<>();

    private int registers;
    private int loadPercent;

    /** Some bytes of a variable. */
    private record Place(int variable, int offset, int size) {
        char letter() {
            return "bhwd".charAt(Integer.numberOfTrailingZeros(size));
        }
    }

    private RandomLitmus(long seed) {
        this.random = new SplittableRandom(seed);
        this.mixesSizes = chance(40);
        this.hasPointer = chance(15);
        this.isChain = chance(50);
        this.atomicPercent = pick(List.of(0, 15, isChain ? 0 : 40));
        this.suffixPercent = pick(List.of(0, 15, isChain ? 0 : 50));
    }

    static SmallTest of(long seed) {
        return new RandomLitmus(seed).test("random" + seed);
    }

    private SmallTest test(String name) {
        int count = isChain || chance(50) ? 2 : 3;
        int variables = !isChain && chance(20) ? 1 : chance(70) ? count : 2;
        List<List<String>> threads = new ArrayList<>();
        for (thread = 0; thread < count; thread++) {
            threads.add(thread(accesses(count), thread % variables, (thread + 1) % count % variables));
        }
        if (hasPointer) {
            initial.put("p", pick(VARIABLES));
            shown.add("p");
        }
        VARIABLES.forEach(variable -> initial.put(variable, "0"));
        shown.addAll(VARIABLES);
        return new SmallTest(name, initial, threads, shown);
    }

    private int accesses(int threads) {
        if (isChain) {
            return thread == 0 ? 2 : random.nextInt(3, 7);
        }
        return threads == 2 ? random.nextInt(2, 5) : random.nextInt(1, 4);
    }

    private List<String> thread(int accesses, int first, int last) {
        code = new ArrayList<>();
        results.clear();
        registers = 0;
        for (int i = 0; i < VARIABLES.size(); i++) {
            initial.put(thread + ":" + ADDRESSES.get(i), VARIABLES.get(i));
        }
        if (hasPointer) {
            initial.put(thread + ":" + POINTER, "p");
        }
        int variable = first;
        for (int step = 0; step < accesses; step++) {
            if (step > 0) {
                int other = isChain && chance(60) ? 2 : random.nextInt(3);
                variable = step == accesses - 1 && chance(90) ? last : chance(40) ? variable : other;
                if (isChain && thread == 0) {
                    code.add("fence rw,rw");
                } else {
                    fenceBy(isChain ? 10 : 40);
                }
            }
            // A chain starts at a load, and the other thread must end in a store for it to read.
            loadPercent = !isChain ? 50 : thread == 0 ? (step == 0 ? 30 : 0) : step == 0 ? 100 : 55;
            String label = "L" + step;
            boolean branches = !results.isEmpty() && chance(isChain ? 30 : 20);
            boolean skips = branches && chance(50);
            if (branches) {
                code.add(pick(List.of("beq ", "bne ")) + result() + ",x0," + label);
                code.addAll(skips ? List.of() : List.of(label + ":"));
            }
            access(variable);
            code.addAll(skips ? List.of(label + ":") : List.of());
        }
        return code;
    }

    private void fenceBy(int percent) {
        if (chance(percent)) {
            String some = "fence " + pick(SETS) + "," + pick(SETS);
            code.add(pick(List.of("fence rw,rw", "fence rw,rw", some, some, some, some, "fence.tso", "fence.i")));
        }
    }

    private void access(int variable) {
        if (hasPointer && chance(40)) {
            usePointer();
        } else if (!chance(atomicPercent)) {
            plain(place(variable, 1));
        } else if (chance(50)) {
            Place place = place(variable, Integer.BYTES);
            String operands = data() + ",(" + exactAddress(place) + ")";
            code.add("amo" + pick(AMOS) + "." + place.letter() + suffix() + " " + (chance(20) ? "x0" : newResult())
                    + "," + operands);
        } else {
            reserveAndStore(place(variable, Integer.BYTES));
        }
    }

    private void plain(Place place) {
        plain(place, base(place));
    }

    private void plain(Place place, String base) {
        String address = "," + place.offset() + "(" + base + ")";
        boolean isOrdered = chance(suffixPercent);
        if (chance(loadPercent)) {
            String ending = isOrdered ? ".aq" : place.size() < Long.BYTES && chance(30) ? "u" : "";
            code.add("l" + place.letter() + ending + " " + newResult() + address);
        } else {
            String data = data();
            code.add("s" + place.letter() + (isOrdered ? ".rl " : " ") + data + address);
        }
    }

    private void reserveAndStore(Place place) {
        String address = exactAddress(place);
        code.add("lr." + place.letter() + suffix() + " " + newResult() + ",(" + address + ")");
        fenceBy(10);
        if (chance(20)) {
            plain(place(chance(60) ? place.variable() : random.nextInt(3), 1));
        }
        if (chance(95)) {
            Place target = chance(90) ? place : place(chance(70) ? place.variable() : random.nextInt(3), Integer.BYTES);
            String operands = data() + ",(" + exactAddress(target) + ")";
            code.add("sc." + target.letter() + suffix() + " " + newResult() + "," + operands);
        }
    }

    private void usePointer() {
        if (chance(50)) {
            String target = dependent(TARGET, pick(ADDRESSES));
            code.add((chance(suffixPercent) ? "sd.rl " : "sd ") + target + ",0(" + POINTER + ")");
        } else {
            String pointer = newRegister();
            code.add("ld " + pointer + ",0(" + POINTER + ")");
            plain(place(0, 1), pointer);
        }
    }

    private Place place(int variable, int smallest) {
        int size = mixesSizes ? Math.max(smallest, pick(List.of(1, 2, 4, 4, 8, 8))) : Integer.BYTES;
        int offset = mixesSizes && chance(50) ? size * random.nextInt(Long.BYTES / size) : 0;
        return new Place(variable, offset, size);
    }

    /** A register with the variable's address, or one that a result has moved to the other half of it. */
    private String base(Place place) {
        String address = ADDRESSES.get(place.variable());
        if (!results.isEmpty() && place.offset() + place.size() <= Integer.BYTES && chance(8)) {
            code.add("andi " + SCRATCH + "," + result() + ",4");
            code.add("add " + ADDRESS + "," + address + "," + SCRATCH);
            return ADDRESS;
        }
        return dependent(ADDRESS, address);
    }

    private String exactAddress(Place place) {
        String base = base(place);
        if (place.offset() == 0) {
            return base;
        }
        code.add("addi " + ADDRESS + "," + base + "," + place.offset());
        return ADDRESS;
    }

    /** A result, or a constant that no other store has in any byte. */
    private String data() {
        if (!results.isEmpty() && chance(15)) {
            return result();
        }
        constants++;
        long each = chance(15) ? constants | 0x80 : constants;
        code.add("li " + DATA + "," + (mixesSizes ? each * EACH_BYTE : each));
        return dependent(DATA, DATA);
    }

    /** A register with the same value as another, which may have been made to depend on a result. */
    private String dependent(String copy, String register) {
        if (results.isEmpty() || !chance(isChain ? 45 : 30)) {
            return register;
        }
        String result = result();
        code.add(chance(70) ? "xor " + SCRATCH + "," + result + "," + result : "andi " + SCRATCH + "," + result + ",0");
        code.add("add " + copy + "," + register + "," + SCRATCH);
        return copy;
    }

    private String suffix() {
        return chance(suffixPercent) ? pick(List.of(".aq", ".rl", ".aq.rl")) : "";
    }

    private String result() {
        return chance(70) ? results.get(results.size() - 1) : pick(results);
    }

    private String newResult() {
        results.add(newRegister());
        return results.get(results.size() - 1);
    }

    private String newRegister() {
        registers++;
        shown.add(thread + ":x" + registers);
        return "x" + registers;
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
