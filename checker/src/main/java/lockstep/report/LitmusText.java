package lockstep.report;

import java.util.Map;
import java.util.stream.Collectors;
import lockstep.litmus.LitmusRunner;
import lockstep.litmus.Location;
import lockstep.litmus.Value;

/** The result of a litmus test, as herd7 prints it. The counts are of final states, where herd7's are of executions. */
public final class LitmusText {
    private LitmusText() {}

    public static String of(LitmusRunner.Result result) {
        long positive = result.witnesses();
        long negative = result.states().size() - positive;
        boolean holds = switch (result.quantifier()) {
            case EXISTS -> positive > 0;
            case NOT_EXISTS -> positive == 0;
            case FOR_ALL -> negative == 0;
        };
        StringBuilder text = new StringBuilder("Test " + result.name() + " "
                + result.quantifier().word() + "\nStates " + result.states().size() + "\n");
        for (Map<Location, Value> state : result.states()) {
            text.append(state.entrySet().stream().map(entry -> entry + ";").collect(Collectors.joining(" ")))
                    .append('\n');
        }
        String frequency = positive == 0 ? "Never" : negative == 0 ? "Always" : "Sometimes";
        return text + (holds ? "Ok" : "No") + "\nObservation " + result.name() + " " + frequency + " " + positive + " "
                + negative + "\n\n";
    }
}
