package lockstep.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.bytecode.Registers;
import lockstep.check.scenario.Leftovers;
import lockstep.expression.Expression;
import lockstep.expression.Frame;
import lockstep.expression.RegisterNames;
import lockstep.link.Program;
import lockstep.request.Refusal;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Shows a thread's registers. */
public record RegisterText(Frame frame, RegisterNames names) {
    private static final int SECOND_COLUMN = 38;
    private static final int NAME_WIDTH = 15;
    private static final int HEX_WIDTH = 20;

    /** The general registers, and the floating-point ones that are in use, in two columns; and the flags. */
    public String brief() {
        long[] registers = frame.context().registers;
        Wording wording = new Wording(frame.scene().program());
        List<String> cells = new ArrayList<>();
        names.general()
                .forEach((name, number) ->
                        cells.add(PlainText.left(name, 5) + wording.value(registers[number], Long.BYTES)));
        names.floats().forEach((name, register) -> {
            long bits = registers[register.number()];
            if (bits != 0 && !Leftovers.isJunk(bits)) {
                cells.add(PlainText.left(name + " ", 5) + register.text(registers));
            }
        });
        int rows = (cells.size() + 1) / 2;
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            text.append(("  " + PlainText.left(cells.get(row) + " ", SECOND_COLUMN)
                                    + (row + rows < cells.size() ? cells.get(row + rows) : ""))
                            .stripTrailing())
                    .append('\n');
        }
        if ((registers[Registers.FLOAT_MODE] | registers[Registers.FLOAT_FLAGS]) != 0) {
            text.append("  rounding " + RegisterNames.rounding(registers) + "; exceptions "
                    + RegisterNames.exceptions(registers) + "\n");
        }
        return text + "  " + (names.hasFlags() ? "flags " + RegisterNames.flags(registers) + "; " : "") + "interrupts "
                + (frame.context().interruptsAreOff() ? "off" : "on");
    }

    /** As gdb lists them, with their control register. */
    public String floatsInFull() {
        return inFull(Stream.concat(names.floats().keySet().stream(), Stream.of(names.hasFlags() ? "mxcsr" : "fcsr"))
                .toList());
    }

    /** As gdb lists them: those that are named, or else all. */
    public String inFull(List<String> chosen) {
        Stream<String> all = Stream.concat(
                names.general().keySet().stream(), names.hasFlags() ? Stream.of("rip", "eflags") : Stream.of("pc"));
        return (chosen.isEmpty() ? all : chosen.stream()).map(this::row).collect(Collectors.joining("\n"));
    }

    private String row(String typed) {
        String name = typed.replaceFirst("^[%$]", "");
        Expression register = names.inGdb(name).orElseThrow(() -> new Refusal("there is no register '" + typed + "'"));
        long[] registers = frame.context().registers;
        if (register instanceof Expression.InFloatRegister real) {
            return PlainText.left(name, NAME_WIDTH)
                    + PlainText.left(real.hexadecimal(registers) + " ", HEX_WIDTH)
                    + real.text(registers);
        }
        Program program = frame.scene().program();
        long value = register.value(frame);
        String natural = Long.toString(value);
        if (name.equals("eflags")) {
            natural = "[ "
                    + (RegisterNames.flags(frame.context().registers).replace("none", "")
                                    + (frame.context().interruptsAreOff() ? "" : " IF"))
                            .strip()
                    + " ]";
        } else if (name.endsWith("csr")) {
            natural = RegisterNames.rounding(registers) + "; " + RegisterNames.exceptions(registers);
        } else if (name.equals("pc")
                || name.equals("rip")
                || (register.size() == Long.BYTES
                        && new Wording(program).value(value, Long.BYTES).matches("(&|0x).*"))) {
            natural = Format.address(value, program);
        }
        return PlainText.left(name, NAME_WIDTH)
                + PlainText.left(Format.number('x', value, register.size(), program), HEX_WIDTH)
                + natural;
    }
}
