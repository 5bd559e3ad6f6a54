package lockstep.litmus;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.isa.NamedRegister;
import lockstep.memory.MemoryModel;
import lockstep.object.Spelling;

/** The X86_64 format, whose code names its variables, as in {@code movq $1,(x)}. */
final class X86Architecture implements Architecture {
    private static final Pattern IN_BRACKETS = Pattern.compile("\\(\\s*([A-Za-z_]\\w*)\\s*\\)");

    private final InstructionSets sets = new InstructionSets();

    @Override
    public String title() {
        return "X86_64";
    }

    @Override
    public Spelling spelling() {
        return Spelling.X86;
    }

    @Override
    public MemoryModel usualModel() {
        return MemoryModel.TSO;
    }

    @Override
    public Type usualType() {
        return Type.LONG;
    }

    @Override
    public Optional<Type> type(List<String> words) {
        return Optional.of(words.get(words.size() - 1).matches("u?int(32_t)?") ? Type.INT : Type.LONG);
    }

    @Override
    public Optional<NamedRegister> register(String name) {
        return sets.of(spelling()).register(name);
    }

    @Override
    public String printedName(String register) {
        return register;
    }

    @Override
    public Comparator<String> registerOrder() {
        return Comparator.naturalOrder();
    }

    @Override
    public List<String> variablesIn(String code) {
        return IN_BRACKETS.matcher(code).results().map(use -> use.group(1)).toList();
    }

    @Override
    public String symbolOf(String variable) {
        return variable;
    }

    @Override
    public String respelt(String code) {
        return code;
    }

    @Override
    public String startUp(List<Map<String, String>> registers) {
        StringBuilder text = new StringBuilder(".section .rodata\n.Lstarts:\n");
        for (int thread = 0; thread < registers.size(); thread++) {
            text.append(".quad .Lstart" + thread + "\n");
        }
        text.append(".text\njmp *.Lstarts(,%rdi,8)\n");
        for (int thread = 0; thread < registers.size(); thread++) {
            text.append(".Lstart" + thread + ": movl $0, %edi; movl $0, %esi\n");
            registers.get(thread).forEach((name, value) -> text.append("mov $" + value + ", %" + name + "\n"));
            text.append("jmp " + LitmusTest.entryOf(thread) + "\n");
        }
        return text.toString();
    }
}
