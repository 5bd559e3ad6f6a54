package lockstep.cross;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.kernel.Service;

/** The pieces in AT&T syntax. The total is in %rbx. */
class X86Idioms implements Idioms {
    /** A word of the frame that no other piece uses. */
    private static final Place SCRATCH = new Place(Base.OWN_STACK, 16, 4);

    private static final List<String> ARGUMENTS = List.of("%rdi", "%rsi", "%rdx", "%rcx");

    @Override
    public String enter(int total) {
        return "subq $40, %rsp; movl $" + total + ", %ebx";
    }

    @Override
    public String leave(int slot) {
        return "movl %ebx, totals+" + 4 * slot + "; addq $40, %rsp; xorl %eax, %eax; ret";
    }

    @Override
    public String dispatch(int thread, String label) {
        return "cmpl $" + thread + ", %edi; je " + label;
    }

    @Override
    public String addToTotal(Place place) {
        return on(place, "add" + suffix(place) + " @, " + total(place));
    }

    @Override
    public String onSuccess(String code) {
        return "testl %eax, %eax; jnz 4f; " + code + "; 4:";
    }

    @Override
    public String forEver(String code) {
        return "5: " + code + "\njmp 5b";
    }

    @Override
    public String addResult() {
        return "addl %eax, %ebx";
    }

    @Override
    public String resetTotalTo(Place place) {
        return on(place, "movl @, %ebx");
    }

    @Override
    public String repeatIfTotalIsZero() {
        return "testl %ebx, %ebx; jz 3b";
    }

    @Override
    public String storeTotal(Place place) {
        return on(place, "mov" + suffix(place) + " " + total(place) + ", @");
    }

    @Override
    public String store(Place place, int value) {
        return on(place, "mov" + suffix(place) + " $" + value + ", @");
    }

    @Override
    public String increment(Place place, String between) {
        return between.isEmpty()
                ? on(place, "inc" + suffix(place) + " @")
                : on(place, "movl @, %r12d") + "; " + between + "; incl %r12d; " + on(place, "movl %r12d, @");
    }

    @Override
    public String swap(Place place) {
        return on(place, "xchg" + suffix(place) + " " + total(place) + ", @");
    }

    @Override
    public String fetchAndAdd(Place place) {
        return on(place, "lock xadd" + suffix(place) + " " + total(place) + ", @");
    }

    @Override
    public String tryUpdate(Place place) {
        return place.offset() % 8 == 0 && place.size() == 4
                ? on(place, "lr.w %eax, @; sc.w %ebx, %ebx, @")
                : on(
                        place,
                        "xorl %eax, %eax; lock cmpxchg" + suffix(place) + " " + total(place) + ", @; adcl %eax, %ebx");
    }

    @Override
    public String fence() {
        return "mfence";
    }

    @Override
    public String withoutInterrupts(String code) {
        return "cli; " + code + "; sti";
    }

    @Override
    public String addHart() {
        return "pushfq; cli; popfq";
    }

    @Override
    public String publishFrame() {
        return "leaq 8(%rsp), %rax; movq %rax, pointer";
    }

    @Override
    public String call(String routine, Object... arguments) {
        return IntStream.range(0, arguments.length)
                        .mapToObj(i -> "movq $" + arguments[i] + ", " + ARGUMENTS.get(i) + "; ")
                        .collect(Collectors.joining())
                + "call " + routine;
    }

    @Override
    public String callWithValue(String routine, String symbol) {
        return "movq " + symbol + ", %rdi; xorl %esi, %esi; call " + routine;
    }

    @Override
    public String spawn(String routine) {
        return "movl $" + routine + ", %edi; xorl %esi, %esi; movl $" + Service.THREAD_CREATE.number()
                + ", %eax; syscall";
    }

    @Override
    public String helper() {
        return "helper: movl %ebx, -4(%rsp); movl variables, %ebx; addl -4(%rsp), %ebx; ret";
    }

    @Override
    public String addStaleStack() {
        return "addl -12(%rsp), %ebx";
    }

    @Override
    public String spinWhile(Place place, int value) {
        return on(place, "1: cmp" + suffix(place) + " $" + value + ", @; je 1b");
    }

    @Override
    public String skipUnless(Place place, int value, String code) {
        return on(place, "cmp" + suffix(place) + " $" + value + ", @; jne 2f; ") + code + "; 2:";
    }

    @Override
    public String assertDiffers(Place place, int value) {
        return on(place, "movl @, %eax; subl $" + value + ", %eax; assert %eax");
    }

    @Override
    public String blend(Place place, String between) {
        return on(place, "cvtsi2ssl @, %xmm7; ") + between
                + "; cvtsi2ssl %ebx, %xmm0; addss %xmm7, %xmm0; sqrtss %xmm0, %xmm0; cvtss2si %xmm0, %ebx";
    }

    @Override
    public String divideBy(Place place) {
        return on(place, "cvtsi2sdl @, %xmm1; cvtsi2sdl %ebx, %xmm2; divsd %xmm1, %xmm2");
    }

    @Override
    public String roundAs(Place place) {
        return on(place, "movl @, %eax; andl $3, %eax; shll $13, %eax; orl $0x1f80, %eax; ")
                + on(SCRATCH, "movl %eax, @; ldmxcsr @");
    }

    @Override
    public String addExceptions() {
        return on(SCRATCH, "stmxcsr @; addl @, %ebx");
    }

    @Override
    public String printFloat(Place place) {
        return on(place, "cvtsi2sdl @, %xmm0; movl $1, %eax; ") + call("printf", "format");
    }

    @Override
    public String loadFromNull() {
        return "movl 0, %eax";
    }

    /** Puts a place for each @ in some code. */
    String on(Place place, String code) {
        return switch (place.base()) {
            case VARIABLES -> code.replace("@", "variables+" + place.offset());
            case OWN_STACK -> code.replace("@", (8 + place.offset()) + "(%rsp)");
            case POINTER -> "movq pointer, %rdx; " + code.replace("@", place.offset() + "(%rdx)");
        };
    }

    char suffix(Place place) {
        return "bwlq".charAt(Integer.numberOfTrailingZeros(place.size()));
    }

    private static String total(Place place) {
        return List.of("%bl", "%bx", "%ebx", "%rbx").get(Integer.numberOfTrailingZeros(place.size()));
    }
}
