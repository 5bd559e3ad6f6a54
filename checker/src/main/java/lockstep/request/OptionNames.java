package lockstep.request;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Subject;
import lockstep.isa.NamedRegister;
import lockstep.isa.ostep.Cells;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.memory.AddressSpace;
import lockstep.object.Spelling;
import lockstep.report.Variable;
import lockstep.source.Suggestions;

/** Finds what the names in options stand for in a program. */
final class OptionNames {

    private final Program program;
    private final InstructionSets sets = new InstructionSets();

    OptionNames(Program program) {
        this.program = program;
    }

    List<Variable> variables(List<String> names) {
        return names.stream().map(String::strip).distinct().map(this::variable).toList();
    }

    PrimitiveTest test(Subject subject, int rounds) {
        try {
            return PrimitiveTest.find(program, subject, rounds);
        } catch (IllegalArgumentException e) {
            throw new Refusal(subject.option() + " " + subject.name() + ": " + e.getMessage());
        }
    }

    /** A symbol, else a register, else an address. */
    private Variable variable(String name) {
        Optional<Symbols.Entry> symbol = program.symbols().named(name).or(() -> staticOfRoutine(name));
        if (symbol.isPresent()) {
            return ofSymbol(symbol.get());
        }
        if (name.matches("\\d\\w*")) {
            return atAddress(name, Numbers.integer("--show", name));
        }
        return new Variable.InRegister(
                name,
                register(name)
                        .orElseThrow(() -> new Refusal("--show: there is no symbol or register '" + name + "'"
                                + Suggestions.didYouMean(name, program.symbols().names()))));
    }

    /** In assembly it has another name, which depends on the compiler. */
    private Optional<Symbols.Entry> staticOfRoutine(String name) {
        return program.names()
                .variable(name)
                .flatMap(variable -> program.symbols().containing(variable.location()))
                .map(entry -> new Symbols.Entry(entry.symbol().withName(name), entry.value(), true, false));
    }

    /** Reads one thread's part of {@code --reg}, such as {@code ax=1:bx=2}. */
    Map<NamedRegister, Long> registerValues(String settings) {
        Map<NamedRegister, Long> values = new LinkedHashMap<>();
        for (String setting : settings.isEmpty() ? new String[0] : settings.split(":", -1)) {
            String[] parts = setting.split("=", 2);
            if (parts.length != 2) {
                throw new Refusal("--reg needs NAME=VALUE, as in bx=3,bx=4, not '" + setting + "'");
            }
            NamedRegister register = register(parts[0].strip())
                    .orElseThrow(() -> new Refusal(
                            "--reg: " + program.spelling().label() + " has no register '" + parts[0] + "'"));
            Optional<Symbols.Entry> symbol = program.symbols().named(parts[1].strip());
            values.put(
                    register,
                    symbol.isPresent() ? symbol.get().value() : Numbers.integer("--reg " + parts[0], parts[1]));
        }
        return values;
    }

    private Optional<NamedRegister> register(String name) {
        return Stream.of(program.spelling(), Spelling.X86, Spelling.RV64)
                .filter(spelling -> program.code().instructions().stream()
                        .anyMatch(each -> each.spelling() == spelling && !each.inLibrary()))
                .flatMap(spelling -> sets.of(spelling).register(name.replaceFirst("^%", "")).stream())
                .findFirst();
    }

    private Variable atAddress(String name, long address) {
        boolean isCell = program.layout().hasCells();
        if (isCell
                ? address < 0 || address >= Cells.COUNT
                : address < Layout.CODE_START || address >= AddressSpace.END) {
            throw new Refusal("--show: there is no memory at " + name);
        }
        return isCell
                ? Variable.cells(name, address, 1)
                : new Variable.InMemory(name, address, Integer.BYTES, Integer.BYTES, 1);
    }

    private Variable ofSymbol(Symbols.Entry entry) {
        String reason = entry.value() < Layout.CODE_START
                ? "is thread-local, so it has no single value"
                : "is not a variable: no data follows its label";
        return Variable.of(entry, program).orElseThrow(() -> new Refusal("--show: '" + entry.name() + "' " + reason));
    }
}
