package lockstep.litmus;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.isa.NamedRegister;
import lockstep.memory.MemoryModel;
import lockstep.object.Spelling;

/** The RISCV format, whose code is RV64 and finds the addresses of its variables in registers. */
final class RiscVArchitecture implements Architecture {
    private static final Pattern SIZED_TYPE = Pattern.compile("(u?)int(8|16|32|64|ptr)_t");
    private static final Pattern BOTH_SUFFIXES = Pattern.compile("(?i)\\.aq\\.rl\\b");
    private static final Set<String> QUALIFIERS = Set.of("const", "volatile", "_Atomic", "signed", "unsigned");
    private static final Map<String, Integer> SIZES =
            Map.of("", 4, "char", 1, "short", 2, "short int", 2, "int", 4, "long", 8, "long int", 8, "long long", 8);

    /** The linker would take these for the start of the program. */
    private static final Set<String> ENTRIES = Set.of("main", "_start");

    /** Those that the kernel gives a new thread values in. */
    private static final List<String> PRESET = List.of("ra", "sp", "gp", "tp", "a0", "a1");

    private final InstructionSets sets = new InstructionSets();

    @Override
    public String title() {
        return "RISCV";
    }

    @Override
    public Spelling spelling() {
        return Spelling.RV64;
    }

    @Override
    public MemoryModel usualModel() {
        return MemoryModel.RVWMO;
    }

    @Override
    public Type usualType() {
        return Type.INT;
    }

    @Override
    public Optional<Type> type(List<String> words) {
        String name = String.join(
                " ", words.stream().filter(word -> !QUALIFIERS.contains(word)).toList());
        Matcher sized = SIZED_TYPE.matcher(name);
        if (sized.matches()) {
            int bits = sized.group(2).equals("ptr") ? Long.SIZE : Integer.parseInt(sized.group(2));
            return Optional.of(new Type(bits / Byte.SIZE, sized.group(1).isEmpty()));
        }
        return Optional.ofNullable(SIZES.get(name)).map(bytes -> new Type(bytes, !words.contains("unsigned")));
    }

    @Override
    public Optional<NamedRegister> register(String name) {
        return sets.of(spelling()).register(name);
    }

    @Override
    public String printedName(String register) {
        return "x" + register(register).orElseThrow().number();
    }

    @Override
    public Comparator<String> registerOrder() {
        return Comparator.comparingInt(name -> register(name).orElseThrow().number());
    }

    @Override
    public List<String> variablesIn(String code) {
        return List.of();
    }

    @Override
    public String symbolOf(String variable) {
        boolean isTaken = ENTRIES.contains(variable)
                || register(variable.toLowerCase(Locale.ROOT)).isPresent();
        return isTaken ? "variable." + variable : variable;
    }

    @Override
    public String respelt(String code) {
        return BOTH_SUFFIXES.matcher(code).replaceAll(".aqrl ");
    }

    @Override
    public String startUp(List<Map<String, String>> registers) {
        StringBuilder text = new StringBuilder(".text\n.globl main\nmain:\n");
        for (int thread = 0; thread < registers.size(); thread++) {
            text.append("li a1, " + thread + "\nbeq a0, a1, .Lstart" + thread + "\n");
        }
        for (int thread = 0; thread < registers.size(); thread++) {
            text.append(".Lstart" + thread + ":\n");
            PRESET.forEach(name -> text.append("li " + name + ", 0\n"));
            registers.get(thread).forEach((name, value) -> text.append("li " + name + ", " + value + "\n"));
            text.append("j " + LitmusTest.entryOf(thread) + "\n");
        }
        return text.toString();
    }
}
