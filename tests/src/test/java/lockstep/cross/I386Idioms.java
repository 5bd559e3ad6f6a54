package lockstep.cross;

import java.util.stream.Stream;
import lockstep.kernel.Service;

/** The pieces that differ in 32-bit code, where an access of 8 bytes is made one of 4. */
final class I386Idioms extends X86Idioms {
    @Override
    public String enter(int total) {
        return ".code32; " + narrow(super.enter(total));
    }

    @Override
    public String leave(int slot) {
        return narrow(super.leave(slot));
    }

    @Override
    public String dispatch(int thread, String label) {
        return "cmpl $" + thread + ", 4(%esp); je " + label;
    }

    @Override
    public String increment(Place place, String between) {
        return super.increment(place, between).replace("%r12d", "%esi");
    }

    @Override
    public String addHart() {
        return narrow(super.addHart());
    }

    @Override
    public String publishFrame() {
        return narrow(super.publishFrame());
    }

    @Override
    public String call(String routine, Object... arguments) {
        if (routine.equals("sched_yield")) {
            return "movl $158, %eax; int $0x80";
        }
        StringBuilder text = new StringBuilder("call " + routine + "; addl $" + 4 * arguments.length + ", %esp");
        Stream.of(arguments).forEach(argument -> text.insert(0, "pushl $" + argument + "; "));
        return text.toString();
    }

    @Override
    public String callWithValue(String routine, String symbol) {
        return "pushl $0; pushl " + symbol + "; call " + routine + "; addl $8, %esp";
    }

    @Override
    public String spawn(String routine) {
        return "pushl %ebx; movl $" + routine + ", %ebx; xorl %ecx, %ecx; movl $" + Service.THREAD_CREATE.number()
                + ", %eax; int $0x80; popl %ebx";
    }

    @Override
    public String helper() {
        return narrow(super.helper());
    }

    @Override
    public String addStaleStack() {
        return narrow(super.addStaleStack());
    }

    @Override
    public String printFloat(Place place) {
        return on(place, "cvtsi2sdl @, %xmm0; subl $8, %esp; movsd %xmm0, (%esp); ") + call("printf", "format")
                + "; addl $8, %esp";
    }

    @Override
    String on(Place place, String code) {
        return narrow(super.on(place, code));
    }

    @Override
    char suffix(Place place) {
        return place.size() == Long.BYTES ? 'l' : super.suffix(place);
    }

    /** The same instructions, on the low halves of the registers. */
    static String narrow(String code) {
        return code.replaceAll("\\b(mov|add|sub|lea|push|pop|pushf|popf)q\\b", "$1l")
                .replaceAll("%r(?=\\D)", "%e");
    }
}
