package lockstep.isa;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.bytecode.Width;

/** RISC-V's atomic instructions, which files of either spelling may use. */
public enum Atomic {
    LR("Load, and reserve the address."),
    SC("Store if the address is still reserved; the result is 0 if it was, else 1."),
    AMOSWAP("Atomically load the old value, and store the source."),
    AMOADD("Atomically load the old value, and add the source."),
    AMOAND("Atomically load the old value, and keep the bits of the source."),
    AMOOR("Atomically load the old value, and set the bits of the source."),
    AMOXOR("Atomically load the old value, and flip the bits of the source."),
    AMOMIN("Atomically load the old value, and keep the smaller (signed)."),
    AMOMAX("Atomically load the old value, and keep the larger (signed)."),
    AMOMINU("Atomically load the old value, and keep the smaller (unsigned)."),
    AMOMAXU("Atomically load the old value, and keep the larger (unsigned).");

    /** What may follow a name. */
    public static final String ANNOTATIONS = ".aq .rl .aqrl";

    private final String help;

    Atomic(String help) {
        this.help = help;
    }

    public String help() {
        return help;
    }

    /** Its name at a width of 32 or 64 bits. */
    public String mnemonic(Width width) {
        return name().toLowerCase(Locale.ROOT) + (width == Width.W64 ? ".d" : ".w");
    }

    /** Whether a mnemonic is one of these. */
    public static boolean isOne(String mnemonic) {
        return Stream.of(values())
                .anyMatch(atomic -> mnemonic.startsWith(atomic.name().toLowerCase(Locale.ROOT) + "."));
    }

    /** A mnemonic without its annotation, if it is an atomic's. */
    public static String withoutAnnotation(String mnemonic) {
        int dot = mnemonic.lastIndexOf('.');
        boolean isAnnotated =
                dot > mnemonic.indexOf('.') && List.of(".aq", ".rl", ".aqrl").contains(mnemonic.substring(dot));
        return isAnnotated ? mnemonic.substring(0, dot) : mnemonic;
    }

    /**
     * Emits it, and returns the scratch register that holds its result.
     *
     * @param mnemonic as it was written, with any annotation
     */
    public int emit(Emitter code, String mnemonic, Width width, int source, Address address) {
        int result = code.temporary();
        int ordering =
                (mnemonic.contains(".aq") ? Ordering.ACQUIRE : 0) | (mnemonic.endsWith("rl") ? Ordering.RELEASE : 0);
        if (this == LR) {
            // A release on a load keeps earlier stores before it.
            fence(code, mnemonic.endsWith("rl") ? Ordering.RELEASE | Ordering.STORE_LOAD : 0);
            code.access(Opcode.LOAD_RESERVED, width, result, address);
            fence(code, ordering & Ordering.ACQUIRE);
            return result;
        }
        fence(code, ordering);
        if (this == SC) {
            code.access(Opcode.STORE_CONDITIONAL, width, result, address).with(source);
        } else {
            code.lock(width, address);
            code.load(width, result, address);
            code.store(width, address, combine(code, width, result, Term.register(source)));
        }
        return result;
    }

    private int combine(Emitter code, Width width, int old, Term source) {
        return switch (this) {
            case AMOADD -> code.calculate(Opcode.ADD, old, source);
            case AMOAND -> code.calculate(Opcode.AND, old, source);
            case AMOOR -> code.calculate(Opcode.OR, old, source);
            case AMOXOR -> code.calculate(Opcode.XOR, old, source);
            case AMOMIN ->
                code.compute(IntegerOperation.SMALLER, width, code.temporary(), old, source)
                        .target();
            case AMOMAX ->
                code.compute(IntegerOperation.LARGER, width, code.temporary(), old, source)
                        .target();
            case AMOMINU ->
                code.compute(IntegerOperation.SMALLER_UNSIGNED, width, code.temporary(), old, source)
                        .target();
            case AMOMAXU ->
                code.compute(IntegerOperation.LARGER_UNSIGNED, width, code.temporary(), old, source)
                        .target();
            case AMOSWAP, LR, SC -> source.register();
        };
    }

    private static void fence(Emitter code, int ordering) {
        if (ordering != 0) {
            code.fence(ordering);
        }
    }
}
