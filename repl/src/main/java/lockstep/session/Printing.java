package lockstep.session;

import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import lockstep.expression.Expression;
import lockstep.expression.ExpressionReader;
import lockstep.expression.Frame;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.text.PlainText;
import lockstep.view.Examiner;
import lockstep.view.Format;
import lockstep.view.MemoryText;
import lockstep.view.ValueText;

/** The commands that show values and memory, once or after every step. */
final class Printing {
    private final SessionState state;
    private final Examiner examiner = new Examiner();
    private final NavigableMap<Integer, String> displays = new TreeMap<>();
    private int lastNumber;

    Printing(SessionState state) {
        this.state = state;
    }

    void declare(Commands commands) {
        commands.add(
                "print p",
                "[/F] EXPR",
                "Show a value, as in 'count', '%eax' or 'p->next'. Operators are C's. '&count' is an"
                        + " address, '*address' is the 8 bytes there, 'slots[2]' is an"
                        + " element, and ZF, SF, CF and OF are flags. As in gdb, ':p/x' is in hexadecimal; and there"
                        + " are /d, /u, /t (binary), /o, /c (character), /f (float) and /a (address).",
                argument -> state.say(printed(argument)));
        commands.add(
                "display",
                "[/F] [EXPR]",
                "Show a value after every step. ':display/i $pc' shows the next instruction.",
                this::display);
        commands.add("undisplay", "[N...]", "Stop showing those, or all.", this::undisplay);
        commands.add(
                "mem x",
                "[/NFS] ADDRESS",
                "Show memory, as in ':x/4xw $sp'. As in gdb, that is a count, a format of :print or s (string) or i"
                        + " (instruction), and a size: b, h, w or g. What is left out is as it was last time, and :x"
                        + " alone goes on. With no slash it shows bytes, as in ':mem %rsp 32'.",
                this::memory);
    }

    /** Whether :x takes an argument as gdb does. */
    static boolean examines(String argument) {
        return argument.isEmpty() || argument.startsWith("/");
    }

    /** One that means nothing here, such as a local variable of another routine, is left out. */
    void showDisplays() {
        displays.forEach((number, argument) -> {
            try {
                state.say(displayed(number, argument));
            } catch (Refusal e) {
                // It will be shown again when it has a value.
            }
        });
    }

    void forgetPlace() {
        examiner.forgetPlace();
    }

    void listDisplays() {
        state.say(displays.isEmpty() ? "nothing is on display" : "");
        displays.forEach((number, argument) -> state.say(number + ": " + PlainText.visible(argument)));
    }

    private String printed(String argument) {
        Format format = Format.of(argument);
        if (format.letter() == 'i' || format.size() > 0 || format.count() > 1) {
            throw new Refusal("a count, a size and /i are for memory, as in ':x/4xw $sp'");
        }
        Frame frame = state.frame();
        Expression expression = ExpressionReader.read(format.rest(), state.scope());
        String text = PlainText.visible(format.rest()) + " = " + new ValueText(frame, format.letter()).of(expression);
        return expression instanceof Expression.Stored memory
                ? text + "\n" + MemoryText.pending(frame, memory.address().value(frame), memory.bytes())
                : text;
    }

    private void display(String argument) {
        if (argument.isEmpty()) {
            state.say(displays.isEmpty() ? "nothing is on display" : "");
            showDisplays();
            return;
        }
        state.say(displayed(lastNumber + 1, argument));
        displays.put(++lastNumber, argument);
    }

    private String displayed(int number, String argument) {
        Format format = Format.of(argument);
        if (!format.needsAddress()) {
            return number + ": " + printed(argument);
        }
        StringBuilder text = new StringBuilder(number + ": x" + PlainText.visible(argument) + "\n");
        new Examiner().examine(format, OptionalLong.of(state.addressOf(format.rest())), state.frame(), text);
        return text.toString();
    }

    private void undisplay(String argument) {
        List<Integer> numbers = argument.isEmpty() ? List.copyOf(displays.keySet()) : CommandWords.numbers(argument);
        for (int number : numbers) {
            if (!displays.containsKey(number)) {
                throw new Refusal("there is no display " + number + "; ':info display' lists them");
            }
        }
        numbers.forEach(displays::remove);
    }

    private void memory(String argument) {
        if (!examines(argument)) {
            state.say(MemoryText.bytes(argument, state::addressOf, state.frame()));
            return;
        }
        Format format = Format.of(argument);
        OptionalLong address =
                format.rest().isEmpty() ? OptionalLong.empty() : OptionalLong.of(state.addressOf(format.rest()));
        StringBuilder text = new StringBuilder();
        try {
            examiner.examine(format, address, state.frame(), text);
        } finally {
            state.say(text.toString());
        }
    }
}
