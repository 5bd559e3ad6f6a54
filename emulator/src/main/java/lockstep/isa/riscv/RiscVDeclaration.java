package lockstep.isa.riscv;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lockstep.isa.Atomic;
import lockstep.isa.Cost;
import lockstep.isa.Declaration;

/**
 * One RISC-V instruction, with a meaning for each of its forms.
 *
 * <p>In a form, an operand that starts with {@code r} is a register, one with {@code f} a floating-point register, one
 * with brackets is an address, and any other is an expression.
 */
final class RiscVDeclaration implements Declaration {
    private final List<String> names;
    private final String help;
    private final Map<String, Consumer<Operands>> meanings = new LinkedHashMap<>();
    private int cycles = Cost.USUAL;
    private boolean needsRv64;
    private boolean isAtomic;

    RiscVDeclaration(List<String> names, String help) {
        this.names = names;
        this.help = help;
    }

    RiscVDeclaration form(String operands, Consumer<Operands> meaning) {
        meanings.put(operands, meaning);
        return this;
    }

    RiscVDeclaration costs(int cost) {
        cycles = cost;
        return this;
    }

    RiscVDeclaration onlyRv64If(boolean condition) {
        needsRv64 = condition;
        return this;
    }

    RiscVDeclaration atomic() {
        isAtomic = true;
        return this;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public List<String> forms() {
        return List.copyOf(meanings.keySet());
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
        return ((needsRv64 ? "rv64 " : "") + (isAtomic ? Atomic.ANNOTATIONS : "")).strip();
    }

    boolean needsRv64() {
        return needsRv64;
    }

    boolean isAtomic() {
        return isAtomic;
    }

    Consumer<Operands> meaningOf(String form) {
        return requireNonNull(meanings.get(form));
    }
}
