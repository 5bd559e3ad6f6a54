package lockstep.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.library.StandardLibrary;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.report.Plain;
import lockstep.report.Wording;
import lockstep.source.SourceLine;
import lockstep.source.Suggestions;

/** Explains commands, instructions and library routines. */
final class Help {
    private static final int USAGE_WIDTH = 26;

    private final Bench bench;
    private final Commands commands;

    Help(Bench bench, Commands commands) {
        this.bench = bench;
        this.commands = commands;
    }

    void explain(String topic) {
        if (topic.isEmpty()) {
            overview();
            return;
        }
        String word = topic.replaceFirst("^:", "");
        List<String> answers = new ArrayList<>();
        commands.all().stream()
                .filter(verb -> verb.isCalled(word)
                        && (topic.startsWith(":") || verb.name().equals(word)))
                .forEach(verb -> answers.add(":" + (verb.name() + " " + verb.usage()).strip()
                        + (verb.shortForms().isEmpty()
                                ? ""
                                : "   (short: :" + String.join(" :", verb.shortForms()) + ")")
                        + "\n  " + verb.summary() + (verb.details().isEmpty() ? "" : "\n  " + verb.details())));
        if (!topic.startsWith(":")) {
            answers.addAll(instructions(word.toLowerCase(Locale.ROOT)));
            answers.addAll(routines(word));
        }
        if (answers.isEmpty()) {
            throw new Refusal("there is no command, instruction or library routine '" + topic + "'"
                    + Suggestions.didYouMean(word, topics().toList()));
        }
        bench.say(String.join("\n", answers));
    }

    Stream<String> topics() {
        return Stream.of(
                        commands.all().stream().map(Commands.Verb::name),
                        bench.sets.of(Spelling.X86).mnemonics().stream(),
                        bench.sets.of(Spelling.RV64).mnemonics().stream(),
                        bench.definitions.libraryNames().stream().map(name -> name.replaceFirst("_acquire$", "")))
                .flatMap(names -> names);
    }

    private void overview() {
        bench.say("""
Type x86 or RISC-V assembly, and it runs at once on the current core.
'x: .long 0' makes a variable. A label alone opens a routine, up to its ret.
""");
        commands.all()
                .forEach(verb -> bench.say(
                        "  " + Plain.left(":" + verb.name() + " " + verb.usage(), USAGE_WIDTH) + verb.summary()));
        bench.say("More: ':help :break', ':help xadd', ':help mcs'.");
    }

    private List<String> instructions(String word) {
        List<String> answers = new ArrayList<>();
        for (Spelling spelling : bench.definitions.spelling() == Spelling.OSTEP
                ? List.of(Spelling.OSTEP)
                : List.of(Spelling.X86, Spelling.RV64)) {
            InstructionSet set = bench.sets.of(spelling);
            for (Declaration declaration : set.declarationsOf(word)) {
                String name = declaration.names().get(0);
                answers.add(declaration.forms().stream()
                                .map(form -> (name + " " + form).strip())
                                .collect(Collectors.joining("  |  "))
                        + "\n  " + declaration.help() + "\n  "
                        + (spelling.isRiscV()
                                ? "RISC-V"
                                : spelling.label() + (name.matches("(lr|sc)\\..*|amo.*") ? ", in Lockstep only" : ""))
                        + "; " + Wording.count(declaration.cycles(), "cycle")
                        + (declaration.remarks().isEmpty() ? "" : "; takes " + declaration.remarks())
                        + (declaration.names().size() > 1
                                ? "; also written "
                                        + String.join(
                                                ", ",
                                                declaration
                                                        .names()
                                                        .subList(
                                                                1,
                                                                declaration
                                                                        .names()
                                                                        .size()))
                                : ""));
            }
            if (set.isPrefix(word) && word.equals("lock")) {
                answers.add("lock INSTRUCTION\n  Makes a read-modify-write atomic against other"
                        + " cores, and drains the store buffer.");
            }
        }
        return answers;
    }

    /** The comment above a routine; or for a family such as a lock's, the head of their file and then each one's. */
    private List<String> routines(String word) {
        StandardLibrary library = new StandardLibrary();
        if (library.names().contains(word)) {
            return List.of(commentOf(word, library));
        }
        List<String> family = library.names().stream()
                .filter(name -> name.startsWith(word + "_"))
                .toList();
        Set<String> files =
                family.stream().map(name -> library.defining(name).name()).collect(Collectors.toSet());
        if (files.size() != 1) {
            return family.isEmpty() ? List.of() : List.of("the library has " + String.join(", ", family));
        }
        String head = paragraphs(sourceOf(files.iterator().next()).stream()
                .takeWhile(line -> line.startsWith("#"))
                .toList());
        return Stream.concat(Stream.of(head + "\n"), family.stream().map(name -> commentOf(name, library)))
                .toList();
    }

    private static String commentOf(String name, StandardLibrary library) {
        ObjectFile object = library.defining(name);
        SourceLine label = object.symbols().stream()
                .filter(symbol -> symbol.name().equals(name))
                .findFirst()
                .orElseThrow()
                .source()
                .line()
                .outermost();
        List<String> above = sourceOf(label.file()).subList(0, label.number() - 1);
        int end = above.size();
        while (end > 0
                && !above.get(end - 1).startsWith("#")
                && !above.get(end - 1).isBlank()) {
            end--;
        }
        int start = end;
        while (start > 0 && above.get(start - 1).startsWith("#")) {
            start--;
        }
        String signature = start == end ? name : above.get(start).substring(1).strip();
        return signature + "\n  "
                + (paragraphs(above.subList(Math.min(start + 1, end), end)) + " (" + label.position() + ")")
                        .strip()
                        .replace("\n", "\n  ");
    }

    /** The text of a comment, with each paragraph on one line. */
    private static String paragraphs(List<String> comment) {
        return comment.stream()
                .map(line -> line.substring(1).strip())
                .map(line -> line.isEmpty() ? "\n" : line + " ")
                .collect(Collectors.joining())
                .replace(" \n", "\n")
                .strip();
    }

    private static List<String> sourceOf(String file) {
        return StandardLibrary.source(file).orElseThrow().text().lines().toList();
    }
}
