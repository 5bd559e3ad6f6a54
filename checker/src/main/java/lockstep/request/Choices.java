package lockstep.request;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads an option that names one of a few things. */
final class Choices {
    private Choices() {}

    static <T> T pick(String option, String text, T[] choices, Function<T, String> label) {
        List<String> labels = new ArrayList<>();
        for (T choice : choices) {
            if (label.apply(choice).equalsIgnoreCase(text.strip())) {
                return choice;
            }
            labels.add(label.apply(choice));
        }
        throw new Refusal(option + " does not know '" + text + "'; the choices are " + String.join(", ", labels));
    }
}
