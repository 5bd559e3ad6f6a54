package lockstep.isa.x86;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import lockstep.isa.Cost;
import lockstep.isa.Declaration;

/**
 * One x86 instruction.
 *
 * <p>A form lists operands, each as its alternatives: {@code "reg/imm, reg/mem"}. {@code reg} and {@code imm} have the
 * instruction's size, and with a number after them, that many bits. The other kinds are {@code mem}, {@code xmm},
 * {@code %cl}, {@code label}, {@code *reg} and {@code *mem}.
 */
public final class X86Declaration implements Declaration {
    /** The suffixes, for 8, 16, 32 and 64 bits. */
    static final String ALL_SIZES = "bwlq";

    private final List<String> names;
    private final String help;
    private final Consumer<Lowering> meaning;
    private List<String> forms = List.of("");
    private String sizes = "";
    private int cycles = Cost.USUAL;
    private boolean hasUsualSize;
    private boolean lockable;
    private boolean repeatable;

    X86Declaration(List<String> names, String help, Consumer<Lowering> meaning) {
        this.names = names;
        this.help = help;
        this.meaning = meaning;
    }

    static int bitsOf(char suffix) {
        return Byte.SIZE << ALL_SIZES.indexOf(suffix);
    }

    static char suffixOf(int bits) {
        return ALL_SIZES.charAt(Integer.numberOfTrailingZeros(bits / Byte.SIZE));
    }

    /** Gives the forms, parted by {@code |}. */
    public X86Declaration takes(String operandLists) {
        forms = List.of(operandLists.split(" \\| ", -1));
        return this;
    }

    public X86Declaration sized(String suffixes) {
        sizes = suffixes;
        return this;
    }

    /** The same, where the last is that of the stack's slots, and goes without saying. */
    X86Declaration sizedByStack(String suffixes) {
        hasUsualSize = true;
        return sized(suffixes);
    }

    X86Declaration anySize() {
        return sized(ALL_SIZES);
    }

    public X86Declaration costs(int cost) {
        cycles = cost;
        return this;
    }

    X86Declaration lockable() {
        lockable = true;
        return this;
    }

    X86Declaration repeatable() {
        repeatable = true;
        return this;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public List<String> forms() {
        return forms;
    }

    @Override
    public int cycles() {
        return cycles;
    }

    @Override
    public String help() {
        return help;
    }

    @Override
    public String remarks() {
        StringJoiner remarks = new StringJoiner("; ");
        if (!sizes.isEmpty()) {
            remarks.add(String.join(" ", sizes.split("", -1)).strip());
        }
        if (lockable) {
            remarks.add("lock");
        }
        if (repeatable) {
            remarks.add("rep");
        }
        return remarks.toString();
    }

    String sizes() {
        return sizes;
    }

    /** Whether an instruction that gives no size has the last of them. */
    boolean hasUsualSize() {
        return hasUsualSize || !sizes.contains("l");
    }

    boolean isLockable() {
        return lockable;
    }

    boolean isRepeatable() {
        return repeatable;
    }

    Consumer<Lowering> meaning() {
        return meaning;
    }
}
