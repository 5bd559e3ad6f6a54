package lockstep.cli;

import static java.util.Objects.requireNonNull;

import lockstep.source.Suggestions;
import picocli.CommandLine;

/** Says what is wrong with a command line. */
final class UsageErrors {
    private UsageErrors() {}

    static String explain(CommandLine.ParameterException problem) {
        CommandLine.Model.CommandSpec command = problem.getCommandLine().getCommandSpec();
        String reason = requireNonNull(problem.getMessage());
        if (problem instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                reason = "unknown option '" + word + "'"
                        + Suggestions.didYouMean(word, command.optionsMap().keySet());
            } else {
                String advice = word.contains(".")
                        ? "; did you mean 'lockstep run " + word + "'?"
                        : Suggestions.didYouMean(word, command.subcommands().keySet());
                reason = "unknown command '" + word + "'" + advice;
            }
        }
        return Character.toLowerCase(reason.charAt(0)) + reason.substring(1) + "\nSee '" + command.qualifiedName()
                + " --help'.";
    }
}
