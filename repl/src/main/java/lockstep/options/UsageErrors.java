package lockstep.options;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import lockstep.source.Suggestions;
import picocli.CommandLine;

/** Says what is wrong with a command line. */
public final class UsageErrors {
    private static final Map<String, String> FROM_X86_PY = Map.of(
            "-t",
            "--threads",
            "-i",
            "--interrupt",
            "-a",
            "--reg",
            "-P",
            "--order",
            "-M",
            "--show",
            "-R",
            "--show",
            "-s",
            "--seed");

    private UsageErrors() {}

    public static String explain(CommandLine.ParameterException problem) {
        return reason(problem) + "\nSee '"
                + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
    }

    static String reason(CommandLine.ParameterException problem) {
        CommandLine.Model.CommandSpec command = problem.getCommandLine().getCommandSpec();
        String reason = requireNonNull(problem.getMessage());
        if (problem instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                String advice = FROM_X86_PY.containsKey(word)
                        ? "; did you mean '" + FROM_X86_PY.get(word) + "'?"
                        : Suggestions.didYouMean(word, command.optionsMap().keySet());
                reason = "unknown option '" + word + "'" + advice;
            } else {
                String advice = word.contains(".")
                        ? "; did you mean 'lockstep run " + word + "'?"
                        : Suggestions.didYouMean(word, command.subcommands().keySet());
                reason = "unknown command '" + word + "'" + advice;
            }
        }
        return Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
    }
}
