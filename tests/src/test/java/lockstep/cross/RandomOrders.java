package lockstep.cross;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.check.scenario.Primitive;
import lockstep.check.scenario.Subject;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/**
 * Writes RISC-V whose results depend on the order of its accesses: free-for-alls, data handed over by a flag or a
 * pointer, and locks, with fences and suffixes put in at random. A thread folds all that it reads into s1, and keeps
 * the latest value in s2.
 */
final class RandomOrders {
    private static final List<String> FENCES = List.of(
            "fence r, r", "fence r, w", "fence w, r", "fence w, w", "fence r, rw", "fence rw, w", "fence.tso", "fence");
    private static final List<String> SUFFIXES = List.of("", "", ".aq", ".rl", ".aqrl");
    private static final String FOLD = "; slli s1, s1, 2; add s1, s1, s2";

    private final Random random;
    private final Idioms idioms = new RiscVIdioms();
    private final boolean mixesSizes;

    private RandomOrders(Random random) {
        this.random = random;
        this.mixesSizes = random.nextInt(5) == 0;
    }

    static Specimen next(Random random) {
        RandomOrders writer = new RandomOrders(random);
        return switch (random.nextInt(9)) {
            case 0, 1 -> writer.primitive();
            case 2, 3, 4 -> writer.program(writer.handOver());
            case 5 -> writer.program(writer.locked());
            case 6 -> writer.program(writer.sharedBlock());
            default -> writer.program(writer.freeForAll());
        };
    }

    private Specimen program(List<String> bodies) {
        StringBuilder source = new StringBuilder(
                RandomPrograms.DATA + "first: lw s2, 4(s4); ret\nsecond: lw s2, 8(s4); ret\nmain: la s4, variables\n");
        for (int thread = 1; thread < bodies.size(); thread++) {
            source.append(idioms.dispatch(thread, "thread" + thread)).append('\n');
        }
        for (int thread = 0; thread < bodies.size(); thread++) {
            source.append("thread" + thread + ": mv s3, ra; addi sp, sp, -16; li s1, 0; li s2, " + (thread + 1) + "\n"
                    + bodies.get(thread) + "\nsw s1, " + (16 + 4 * thread)
                    + "(s4); addi sp, sp, 16; li a0, 0; jr s3\n");
        }
        int cores = bodies.size() == 3 && random.nextInt(4) == 0 ? 2 : 0;
        return specimen(source.toString(), bodies.size(), cores, "");
    }

    private static Specimen specimen(String source, int threads, int cores, String subject) {
        return new Specimen(
                source,
                MemoryModel.RVWMO,
                threads,
                cores,
                subject,
                false,
                Settings.Progress.NO_DEADLOCK_OR_LIVELOCK,
                false);
    }

    private List<String> freeForAll() {
        int threads = random.nextInt(5) == 0 ? 3 : 2;
        return Stream.generate(() -> Stream.generate(() -> perhapsFence() + access(4 * random.nextInt(3)))
                        .limit(5 - threads)
                        .collect(Collectors.joining("\n")))
                .limit(threads)
                .toList();
    }

    /** Under sc the data has no race, so a search begins by guessing that it is not contended. */
    private List<String> handOver() {
        String giver =
                String.join("\n", access(4), either(access(8), ""), perhapsFence(), raise(0), either(access(12), ""));
        String use = perhapsFence() + access(4) + "\n" + either(access(8), "");
        String taker = oneOf(
                () -> "1: " + read(0) + "; beqz s2, 1b\n" + use,
                () -> "1: " + read(0) + "; bnez s2, 5f; j 1b; 5:\n" + use,
                () -> read(0) + "; beqz s2, 5f\n" + use + "\n5:",
                () -> read(0) + "; la t2, first; la t3, 5f; sub t2, t2, t3; mul t2, t2, s2; add t2, t2, t3; jalr t2; 5:"
                        + FOLD,
                () -> read(0) + "; slli t2, s2, 2; add t2, t2, s4; lw s2, 0(t2)" + FOLD);
        return List.of(giver, either(access(12) + "\n", "") + taker);
    }

    /** One thread publishes a block, and perhaps the last to be done with it frees it. */
    private List<String> sharedBlock() {
        String drop =
                either("", "li t1, 1; amoadd.w" + suffix() + " t1, t1, (s4); beqz t1, 5f; mv a0, s5; call free; 5:");
        String giver = "li a0, 16; call malloc; mv s5, a0; li t1, 1; sw t1, 0(s5); " + perhapsFence() + "sd"
                + either(".rl", "") + " s5, 8(s4); " + either("sw t1, 4(s5); ", "") + perhapsFence() + drop;
        String taker = "1: ld s5, 8(s4); beqz s5, 1b; " + perhapsFence()
                + oneOf(() -> "lw s2, 0(s5); beqz s2, 2f; nop; 2:" + FOLD, () -> "lw s2, 0(s5)", () -> "sw s2, 8(s5)")
                + "; " + perhapsFence() + drop;
        return List.of(giver, taker);
    }

    private List<String> locked() {
        String acquire = "mv a0, s4; " + acquire();
        String release = "mv a0, s4; " + release();
        boolean marks = random.nextBoolean();
        return Stream.generate(() -> String.join(
                        "\n", acquire, marks ? "critical_enter" : "", access(8), marks ? "critical_exit" : "", release))
                .limit(2)
                .toList();
    }

    private Specimen primitive() {
        String source = oneOf(
                () -> "my_acquire: " + acquire() + "; ret\nmy_release: " + release() + "; ret\n",
                () -> "my_acquire: li t0, 1; amoadd.w" + suffix() + " t0, t0, (a0); 1: lw" + either(".aq", "")
                        + " t1, 4(a0); bne t0, t1, 1b; " + perhapsFence()
                        + "ret\nmy_release: lw t0, 4(a0); addi t0, t0, 1; "
                        + perhapsFence() + "sw" + either(".rl", "") + " t0, 4(a0); ret\n",
                () -> "my_wait: 1: lr.w" + suffix() + " t0, (a0); beqz t0, 1b; addi t0, t0, -1; sc.w" + suffix()
                        + " t0, t0, (a0); bnez t0, 1b; " + perhapsFence() + "ret\nmy_post: li t0, 1; " + perhapsFence()
                        + "amoadd.w" + suffix() + " zero, t0, (a0); ret\nmy_init: sw a1, 0(a0); ret\n");
        String subject = new Subject(source.startsWith("my_wait") ? Primitive.SEMAPHORE : Primitive.LOCK, "my").label();
        return specimen(".arch rv64\n" + source, 2, 0, subject);
    }

    private String acquire() {
        return oneOf(
                        () -> "li t1, 1; 1: amoswap.w" + suffix() + " t0, t1, (a0); bnez t0, 1b; ",
                        () -> "li t1, 1; 1: lr.w" + suffix() + " t0, (a0); bnez t0, 1b; sc.w" + suffix()
                                + " t0, t1, (a0); bnez t0, 1b; ")
                + perhapsFence() + "nop";
    }

    private String release() {
        return perhapsFence()
                + oneOf(
                        () -> "amoswap.w" + suffix() + " zero, zero, (a0)",
                        () -> "sw" + either(".rl", "") + " zero, 0(a0)");
    }

    private String raise(int offset) {
        return "li t1, 1; "
                + oneOf(
                        () -> "sw" + either(".rl", "") + " t1, " + offset + "(s4)",
                        () -> "addi t0, s4, " + offset + "; amoor.w" + suffix() + " zero, t1, (t0)");
    }

    private String read(int offset) {
        return "lw" + (random.nextInt(4) == 0 ? ".aq" : "") + " s2, " + offset + "(s4)";
    }

    private String access(int word) {
        char size = mixesSizes ? "bhw".charAt(random.nextInt(3)) : 'w';
        int offset = word + (size == 'w' ? 0 : 2 * random.nextInt(2));
        String base = random.nextInt(4) == 0 ? "xor t0, s2, s2; add t0, t0, s4; " : "mv t0, s4; ";
        String atomic = base + "addi t0, t0, " + word + "; li t1, " + (1 + random.nextInt(3)) + "; ";
        Supplier<String> load =
                () -> base + "l" + size + (random.nextInt(8) == 0 ? ".aq" : "") + " s2, " + offset + "(t0)" + FOLD;
        Supplier<String> store = () -> base + either("li t1, " + (1 + random.nextInt(3)), "addi t1, s2, 1") + "; s"
                + size + (random.nextInt(8) == 0 ? ".rl" : "") + " t1, " + offset + "(t0)";
        return oneOf(
                load,
                load,
                load,
                load,
                store,
                store,
                store,
                store,
                () -> "beqz s2, 2f; " + oneOf(load, store) + "; 2:",
                () -> oneOf(
                        () -> base + "flw ft0, " + word + "(t0); fmv.x.w s2, ft0" + FOLD,
                        () -> base + "fmv.w.x ft0, s2; fadd.s ft0, ft0, ft0; fsw ft0, " + word + "(t0)",
                        () -> "fcvt.s.w ft0, s2; fdiv.s ft0, ft0, ft0; frflags s2; " + oneOf(load, store),
                        () -> "andi t1, s2, 3; fsrm t1; fcvt.s.w ft0, zero; " + oneOf(load, store)),
                () -> "sw s2, 8(sp); " + perhapsFence() + "lw s2, 8(sp); " + oneOf(load, store),
                () -> atomic + "amoswap.w" + suffix() + " s2, t1, (t0)" + FOLD,
                () -> atomic + "lr.w" + suffix() + " s2, (t0)" + FOLD + "; sc.w" + suffix() + " s2, t1, (t0)" + FOLD,
                () -> oneOf(
                        () -> idioms.call("memset", "variables+" + word, 1, 1),
                        () -> idioms.call("strlen", "variables+" + word) + "; mv s2, a0" + FOLD,
                        () -> idioms.call("pthread_spin_lock", "spinlock") + "; " + oneOf(load, store) + "; "
                                + idioms.call("pthread_spin_unlock", "spinlock")));
    }

    private String perhapsFence() {
        return random.nextBoolean() ? "" : FENCES.get(random.nextInt(FENCES.size())) + "; ";
    }

    private String suffix() {
        return SUFFIXES.get(random.nextInt(SUFFIXES.size()));
    }

    private String either(String one, String other) {
        return random.nextBoolean() ? one : other;
    }

    @SafeVarargs
    private String oneOf(Supplier<String>... pieces) {
        return pieces[random.nextInt(pieces.length)].get();
    }
}
