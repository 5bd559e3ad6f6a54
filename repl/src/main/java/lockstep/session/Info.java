package lockstep.session;

import java.util.List;
import lockstep.expression.CodeLocations;
import lockstep.expression.Frame;
import lockstep.expression.Routine;
import lockstep.expression.Scope;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.debug.Variable;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.text.PlainText;
import lockstep.text.Wording;
import lockstep.view.Format;
import lockstep.view.RegisterText;
import lockstep.view.ValueText;

/** The command that gdb's users ask about things with. */
record Info(SessionState state, Views views, Printing printing) {
    /** A start that two share means the first. */
    static final List<String> TOPICS = List.of(
            "registers",
            "threads",
            "breakpoints",
            "watchpoints",
            "display",
            "locals",
            "args",
            "line",
            "stack",
            "float");

    void declare(Commands commands) {
        commands.add(
                "info",
                "TOPIC",
                "Show registers, threads or locals, as gdb does. The topics are " + String.join(", ", TOPICS)
                        + "; any start of one will do. ':i r rax rip' shows just those,"
                        + " and ':info line' takes a place.",
                this::answer);
    }

    private void answer(String argument) {
        String[] words = argument.split("\\s+", 2);
        String rest = words.length > 1 ? words[1] : "";
        String topic = TOPICS.stream()
                .filter(name -> !argument.isEmpty() && name.startsWith(words[0]))
                .findFirst()
                .orElseThrow(() -> new Refusal(":info takes one of " + String.join(", ", TOPICS)));
        if (!rest.isEmpty() && !topic.equals("registers") && !topic.equals("line")) {
            throw new Refusal("':info " + topic + "' takes nothing more");
        }
        switch (topic) {
            case "registers" ->
                state.say(new RegisterText(state.frame(), state.registerNames()).inFull(CommandWords.of(rest)));
            case "float" -> state.say(new RegisterText(state.frame(), state.registerNames()).floatsInFull());
            case "threads" -> views.threads();
            case "breakpoints", "watchpoints" -> state.breakpoints.list();
            case "display" -> printing.listDisplays();
            case "stack" -> views.where();
            case "line" -> line(rest);
            default -> locals();
        }
    }

    private void line(String place) {
        if (place.isEmpty() && state.target().placeless(state.thread).isPresent()) {
            throw new Refusal("this thread is at no line; name one, as in ':info line main'");
        }
        Program program = state.view().program();
        Instruction inside = place.isEmpty()
                ? state.frame().usersInstruction()
                : place.startsWith("*")
                        ? state.stopsAt(place).get(0)
                        : CodeLocations.instructionsAt(state.inThisFile(place), program)
                                .get(0);
        Routine routine = Routine.around(inside, program);
        Instruction first = routine.instructions().stream()
                .filter(each -> each.address() <= inside.address() && CodeLocations.startsLine(each, program))
                .reduce((earlier, later) -> later)
                .orElse(inside);
        long count = routine.from(first)
                .takeWhile(each -> CodeLocations.onOneLine(each, first))
                .count();
        state.say(PlainText.visible(first.origin().shortPosition()) + " starts at "
                + Format.address(first.address(), program) + ", and has " + Wording.count(count, "instruction")
                + " there");
    }

    /** The arguments are among them. */
    private void locals() {
        Frame frame = state.frame();
        Scope scope = state.scope();
        List<Variable> locals =
                scope.place().map(scope.program().names()::locals).orElse(List.of());
        state.say(locals.isEmpty() ? "no local variables are known here" : "");
        for (Variable local : locals) {
            state.say(PlainText.visible(local.name()) + " = "
                    + (local.storage() == Variable.Storage.ELSEWHERE
                            ? "<optimised out>"
                            : new ValueText(frame, Format.UNSAID).of(scope.of(local))));
        }
    }
}
