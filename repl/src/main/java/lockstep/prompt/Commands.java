package lockstep.prompt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lockstep.request.Refusal;
import lockstep.source.Suggestions;

/** The commands that start with a colon. Each is declared once, for running, help and completion. */
public final class Commands {
    private final List<Verb> verbs = new ArrayList<>();

    /**
     * A command.
     *
     * @param usage its arguments; one that has none takes none
     */
    public record Verb(
            String name,
            List<String> shortForms,
            String usage,
            String summary,
            String details,
            Consumer<String> action) {
        public boolean isCalled(String word) {
            return name.equals(word) || shortForms.contains(word);
        }

        private boolean accepts(String argument) {
            return usage.startsWith("[") || usage.isEmpty() == argument.isEmpty();
        }
    }

    /**
     * Declares a command. {@code names} is its name and then its short forms, and the first sentence is its summary.
     */
    public void add(String names, String usage, String help, Consumer<String> action) {
        List<String> words = CommandWords.of(names);
        String[] sentences = help.split("(?<=\\.) ", 2);
        verbs.add(new Verb(
                words.get(0),
                words.subList(1, words.size()),
                usage,
                sentences[0],
                sentences.length > 1 ? sentences[1] : "",
                action));
    }

    public void add(String names, String help, Runnable action) {
        add(names, "", help, argument -> action.run());
    }

    public List<Verb> all() {
        return Collections.unmodifiableList(verbs);
    }

    /**
     * The command with a name, a short form, or a start that no other has. A start that several share means the one
     * that they all extend, as {@code :ste} does; or the one that fits the argument, as in {@code :i} and {@code :i r}.
     */
    public Verb find(String word, String argument) {
        List<Verb> named = verbs.stream().filter(verb -> verb.isCalled(word)).toList();
        List<Verb> found = named.isEmpty()
                ? verbs.stream().filter(verb -> verb.name().startsWith(word)).toList()
                : named;
        if (found.isEmpty() || word.isEmpty()) {
            String advice = Suggestions.didYouMean(
                    ":" + word, verbs.stream().map(verb -> ":" + verb.name()).toList());
            throw new Refusal(
                    "there is no command ':" + word + "'" + (advice.isEmpty() ? "; :help lists them" : advice));
        }
        for (Verb stem : found) {
            if (found.stream().allMatch(verb -> verb.name().startsWith(stem.name()))) {
                return stem;
            }
        }
        List<Verb> fitting =
                found.stream().filter(verb -> verb.accepts(argument)).toList();
        if (found.size() > 2 || fitting.size() != 1) {
            throw new Refusal("':" + word + "' could be "
                    + found.stream().map(verb -> ":" + verb.name()).collect(Collectors.joining(" or ")));
        }
        return fitting.get(0);
    }
}
