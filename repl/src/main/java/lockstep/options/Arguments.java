package lockstep.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lockstep.request.Refusal;
import picocli.CommandLine;

/** A command line, cut at {@code --} into Lockstep's part and the guest's. */
public record Arguments(List<String> own, List<String> guests) {
    public static Arguments of(List<String> words) {
        int divider = words.indexOf("--");
        return divider < 0
                ? new Arguments(words, List.of())
                : new Arguments(words.subList(0, divider), words.subList(divider + 1, words.size()));
    }

    public static CommandLine configure(CommandLine line) {
        return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    /** Fills in a command's options from some words, and then from others that count more. */
    public static <T> T fill(T command, List<String> first, List<String> then) {
        try {
            configure(new CommandLine(command))
                    .parseArgs(Stream.concat(first.stream(), then.stream()).toArray(String[]::new));
            return command;
        } catch (CommandLine.ParameterException e) {
            throw new Refusal(UsageErrors.reason(e));
        }
    }

    /** The options that were given, without the files. */
    public static List<String> optionsOf(
            CommandLine.ParseResult parsed, Predicate<CommandLine.Model.OptionSpec> wanted) {
        List<String> words = new ArrayList<>();
        for (CommandLine.Model.OptionSpec option :
                parsed.matchedOptionsSet().stream().filter(wanted).toList()) {
            if (option.arity().max() == 0) {
                words.add(option.longestName());
            } else {
                option.originalStringValues().forEach(value -> words.addAll(List.of(option.longestName(), value)));
            }
        }
        return words;
    }
}
