package lockstep.expression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.bytecode.Flags;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.isa.NamedRegister;
import lockstep.isa.ostep.Ostep;
import lockstep.isa.riscv.FloatRegisters;
import lockstep.isa.riscv.FloatStatus;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.isa.x86.X86Registers;
import lockstep.object.Spelling;

/** The names of registers, in every spelling. */
public final class RegisterNames {
    private static final int GENERAL = 32;
    private static final int VECTORS = 16;

    /** In the order of their bits. */
    private static final List<String> EXCEPTIONS =
            List.of("inexact", "underflow", "overflow", "division-by-zero", "invalid");

    /** The flags that are shown, in order. */
    public enum Flag {
        ZF(Flags.ZERO),
        SF(Flags.SIGN),
        CF(Flags.CARRY),
        OF(Flags.OVERFLOW),
        PF(Flags.PARITY);

        public final int mask;

        Flag(int mask) {
            this.mask = mask;
        }

        static Optional<Flag> named(String name) {
            return Stream.of(values())
                    .filter(flag -> flag.name().equalsIgnoreCase(name))
                    .findFirst();
        }

        boolean isSetIn(long[] registers) {
            return (Flags.read(registers) & mask) != 0;
        }
    }

    private final InstructionSets sets;
    private final Spelling usual;

    /** Where two spellings have one name, such as {@code sp}, it means the usual spelling's register. */
    public RegisterNames(InstructionSets sets, Spelling usual) {
        this.sets = sets;
        this.usual = usual;
    }

    Optional<NamedRegister> find(String name) {
        return Stream.of(usual, Spelling.X86, Spelling.RV64)
                .flatMap(spelling -> sets.of(spelling).register(name.toLowerCase(Locale.ROOT)).stream())
                .findFirst();
    }

    /** A register as gdb has it after a dollar, where {@code sp} is whole in every spelling. */
    public Optional<Expression> inGdb(String name) {
        return switch (name) {
            case "pc", "rip" ->
                Optional.of(new Expression.Computed(frame -> frame.instruction().address()));
            case "eflags" ->
                Optional.of(new Expression.Computed(frame -> flagsRegister(frame.context()), Integer.BYTES));
            case "mxcsr" ->
                Optional.of(status(registers ->
                        FloatControl.mxcsr(registers[Registers.FLOAT_MODE], registers[Registers.FLOAT_FLAGS])));
            default ->
                find(usual.isX86() && name.equals("sp") ? "rsp" : name)
                        .<Expression>map(Expression.InRegister::new)
                        .or(() -> floatRegister(name))
                        .or(() -> FloatStatus.named(name).map(named -> status(named::valueIn)));
        };
    }

    private static Expression status(ToLongFunction<long[]> value) {
        return new Expression.Computed(frame -> value.applyAsLong(frame.context().registers), Integer.BYTES);
    }

    private static Optional<Expression.InFloatRegister> floatRegister(String name) {
        if (name.matches("xmm(\\d|1[0-5])")) {
            return Optional.of(new Expression.InFloatRegister(
                    Registers.vector(Integer.parseInt(name.substring("xmm".length()))), true));
        }
        return Optional.of(name)
                .filter(FloatRegisters::isName)
                .map(known -> new Expression.InFloatRegister(FloatRegisters.numberOf(known), false));
    }

    /** The floating-point registers of the usual spelling, by name. */
    public Map<String, Expression.InFloatRegister> floats() {
        List<String> names = usual.isRiscV()
                ? FloatRegisters.NAMES
                : IntStream.range(0, VECTORS)
                        .mapToObj(number -> "%xmm" + number)
                        .toList();
        Map<String, Expression.InFloatRegister> registers = new LinkedHashMap<>();
        names.forEach(
                name -> registers.put(name, floatRegister(name.replace("%", "")).orElseThrow()));
        return registers;
    }

    /** How a thread rounds. */
    public static String rounding(long[] registers) {
        return FloatControl.roundingOf(registers[Registers.FLOAT_MODE])
                .name()
                .toLowerCase(Locale.ROOT)
                .replace('_', ' ');
    }

    /** The sticky flags that are set. */
    public static String exceptions(long[] registers) {
        StringJoiner names = new StringJoiner(" ").setEmptyValue("none");
        IntStream.range(0, EXCEPTIONS.size())
                .filter(bit -> (registers[Registers.FLOAT_FLAGS] >> bit & 1) != 0)
                .forEach(bit -> names.add(EXCEPTIONS.get(bit)));
        return names.toString();
    }

    private static long flagsRegister(Context context) {
        return Flags.read(context.registers)
                | Flags.ALWAYS_SET
                | (context.interruptsAreOff() ? 0 : 1 << Flags.INTERRUPT_BIT)
                | (context.registers[Registers.DIRECTION] == 0 ? 0 : 1 << Flags.DIRECTION_BIT);
    }

    /** The general registers of the usual spelling, by name, in the order of its manuals. */
    public Map<String, Integer> general() {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        if (usual.isX86()) {
            X86Registers.GENERAL.forEach(
                    number -> numbers.put("%" + X86Registers.nameOf(number).orElseThrow(), number));
            return numbers;
        }
        for (int number = 1; number < GENERAL; number++) {
            Optional<String> name = usual.isRiscV()
                    ? Optional.of(RiscVRegisters.nameOf(number))
                    : Ostep.nameOf(number).map(word -> "%" + word);
            if (name.isPresent()) {
                numbers.put(name.get(), number);
            }
        }
        return numbers;
    }

    public boolean hasFlags() {
        return !usual.isRiscV();
    }

    /** The flags that are set, as in {@code ZF CF}. */
    public static String flags(long[] registers) {
        StringJoiner names = new StringJoiner(" ").setEmptyValue("none");
        Stream.of(Flag.values()).filter(flag -> flag.isSetIn(registers)).forEach(flag -> names.add(flag.name()));
        return names.toString();
    }
}
