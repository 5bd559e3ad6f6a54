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
        StringBuilder text = new StringBuilder("Test " + result.name() + " " + result.claim() + "\nStates "
                + result.states().size() + "\n");
        for (Map<Location, Value> state : result.states()) {
            text.append(state.entrySet().stream().map(entry -> entry + ";").collect(Collectors.joining(" ")))
                    .append('\n');
        }
        String frequency = positive == 0 ? "Never" : negative == 0 ? "Always" : "Sometimes";
        return text + (result.holds() ? "Ok" : "No") + "\nObservation " + result.name() + " " + frequency + " "
                + positive + " " + negative + "\n\n";
    }
}
