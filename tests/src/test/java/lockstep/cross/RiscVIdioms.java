package lockstep.cross;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.kernel.Service;

/** The pieces in RISC-V. The total is in s1. */
final class RiscVIdioms implements Idioms {
    @Override
    public String enter(int total) {
        return "addi sp, sp, -48; mv s3, ra; li s1, " + total;
    }

    @Override
    public String leave(int slot) {
        return "sw s1, totals+" + 4 * slot + ", t0; addi sp, sp, 48; li a0, 0; mv ra, s3; ret";
    }

    @Override
    public String dispatch(int thread, String label) {
        return "li t0, " + thread + "; beq a0, t0, " + label;
    }

    @Override
    public String addToTotal(Place place) {
        return load(place) + "; add s1, s1, t1";
    }

    @Override
    public String onSuccess(String code) {
        return "bnez a0, 4f; " + code + "; 4:";
    }

    @Override
    public String forEver(String code) {
        return "5: " + code + "\nj 5b";
    }

    @Override
    public String addResult() {
        return "add s1, s1, a0";
    }

    @Override
    public String resetTotalTo(Place place) {
        return load(place) + "; mv s1, t1";
    }

    @Override
    public String repeatIfTotalIsZero() {
        return "beqz s1, 3b";
    }

    @Override
    public String storeTotal(Place place) {
        return point(place) + "s" + letter(place) + " s1, 0(t0)";
    }

    @Override
    public String store(Place place, int value) {
        return point(place) + "li t1, " + value + "; s" + letter(place) + " t1, 0(t0)";
    }

    @Override
    public String increment(Place place, String between) {
        return load(place) + "; addi s2, t1, 1; " + (between.isEmpty() ? "" : between + "; " + point(place)) + "s"
                + letter(place) + " s2, 0(t0)";
    }

    @Override
    public String swap(Place place) {
        return point(place) + "amoswap." + wide(place) + ".aq s1, s1, (t0)";
    }

    @Override
    public String fetchAndAdd(Place place) {
        return point(place) + "amoadd." + wide(place) + " s1, s1, (t0)";
    }

    @Override
    public String tryUpdate(Place place) {
        return point(place) + "lr." + wide(place) + " t1, (t0); add t1, t1, s1; sc." + wide(place) + ".rl s1, t1, (t0)";
    }

    @Override
    public String fence() {
        return "fence rw, rw";
    }

    @Override
    public String withoutInterrupts(String code) {
        return "csrci mstatus, 8; " + code + "; csrsi mstatus, 8";
    }

    @Override
    public String addHart() {
        return "csrr t1, mhartid; csrr t2, mstatus; slli s1, s1, 2; add s1, s1, t1; add s1, s1, t2";
    }

    @Override
    public String publishFrame() {
        return "addi t1, sp, 8; sd t1, pointer, t0";
    }

    @Override
    public String call(String routine, Object... arguments) {
        return IntStream.range(0, arguments.length)
                        .mapToObj(i ->
                                (arguments[i] instanceof String ? "la a" : "li a") + i + ", " + arguments[i] + "; ")
                        .collect(Collectors.joining())
                + "call " + routine;
    }

    @Override
    public String callWithValue(String routine, String symbol) {
        return "ld a0, " + symbol + "; li a1, 0; call " + routine;
    }

    @Override
    public String spawn(String routine) {
        return "la a0, " + routine + "; li a1, 0; li a7, " + Service.THREAD_CREATE.number() + "; ecall";
    }

    @Override
    public String helper() {
        return "helper: sw s1, -12(sp); lw s1, variables; lw t1, -12(sp); add s1, s1, t1; ret";
    }

    @Override
    public String addStaleStack() {
        return "lw t1, -12(sp); add s1, s1, t1";
    }

    @Override
    public String spinWhile(Place place, int value) {
        return point(place) + "li t2, " + value + "; 1: l" + letter(place) + " t1, 0(t0); beq t1, t2, 1b";
    }

    @Override
    public String skipUnless(Place place, int value, String code) {
        return load(place) + "; li t2, " + value + "; bne t1, t2, 2f; " + code + "; 2:";
    }

    @Override
    public String assertDiffers(Place place, int value) {
        return load(place) + "; addi t1, t1, " + -value + "; assert t1";
    }

    @Override
    public String blend(Place place, String between) {
        return point(place) + "flw fs3, 0(t0); " + between
                + "; fmv.x.w t1, fs3; fcvt.s.w ft0, t1; fcvt.s.w ft1, s1; fmadd.s ft1, ft0, ft0, ft1;"
                + " fsqrt.s ft1, ft1; fcvt.w.s s1, ft1";
    }

    @Override
    public String divideBy(Place place) {
        return load(place) + "; fcvt.d.w fa1, t1; fcvt.d.w fa2, s1; fdiv.d fa2, fa2, fa1";
    }

    @Override
    public String roundAs(Place place) {
        return load(place) + "; andi t1, t1, 3; fsrm t1";
    }

    @Override
    public String addExceptions() {
        return "frflags t1; add s1, s1, t1";
    }

    @Override
    public String printFloat(Place place) {
        return load(place) + "; fcvt.d.w fa0, t1; li a7, 3; ecall";
    }

    @Override
    public String loadFromNull() {
        return "lw t1, 0(zero)";
    }

    private static String load(Place place) {
        return point(place) + "l" + letter(place) + " t1, 0(t0)";
    }

    /** Points t0 at a place. */
    private static String point(Place place) {
        return switch (place.base()) {
            case VARIABLES -> "la t0, variables+" + place.offset() + "; ";
            case OWN_STACK -> "addi t0, sp, " + (8 + place.offset()) + "; ";
            case POINTER -> "ld t0, pointer; addi t0, t0, " + place.offset() + "; ";
        };
    }

    private static char letter(Place place) {
        return "bhwd".charAt(Integer.numberOfTrailingZeros(place.size()));
    }

    private static char wide(Place place) {
        return place.size() == 8 ? 'd' : 'w';
    }
}
