package lockstep.assignment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.check.Violation;
import lockstep.object.ObjectFile;
import lockstep.roster.Digest;
import lockstep.roster.GradingException;
import lockstep.source.SourceFile;
import lockstep.source.Suggestions;

/** Reads one {@code [[test]]} of an assignment. */
final class TestCaseReader {
    private static final int MOST_SEEDS = 1000;
    private static final List<String> KEYS = List.of(
            "name",
            "points",
            "inconclusive_points",
            "mode",
            "visibility",
            "requires",
            "with",
            "stdin",
            "args",
            "define",
            "expect",
            "seeds");

    /** What a test has unless it says otherwise, so that every one ends. */
    private static final Map<Examiner.Mode, List<String>> USUAL_LIMITS = Map.of(
            Examiner.Mode.RUN, List.of("--max-cycles=100000000"), Examiner.Mode.CHECK, List.of("--max-states=1000000"));

    private final TomlKeys keys;
    private final AssignmentReader assignment;
    private final Examiner examiner;
    private final List<TestCase> earlier;

    TestCaseReader(TomlKeys keys, AssignmentReader assignment, Examiner examiner, List<TestCase> earlier) {
        this.keys = keys;
        this.assignment = assignment;
        this.examiner = examiner;
        this.earlier = earlier;
    }

    /** {@code rules} is a fingerprint of what the assignment says for all tests. */
    Optional<TestCase> read(String rules) {
        keys.require("name", "\"Mutual exclusion\"");
        keys.require("points", "5");
        keys.require("mode", "\"check\"");
        String name = keys.text("name").orElse("");
        if (earlier.stream().anyMatch(test -> test.name().equals(name))) {
            keys.error("name", "there is already a test called '" + name + "'");
        }
        return keys.choice("mode", List.of(Examiner.Mode.values()), Examiner.Mode::label)
                .map(mode -> read(name, mode, rules));
    }

    private TestCase read(String name, Examiner.Mode mode, String rules) {
        TomlKeys expect = keys.table("expect");
        Expectation expectation = expectation(expect, mode);
        List<String> words = options(mode);
        expectation.values().keySet().forEach(variable -> words.add("--show=" + variable));
        List<String> arguments = keys.words("args");
        List<Examiner.Trial> trials = new ArrayList<>();
        List<String> fingerprint = new ArrayList<>(List.of(
                rules, mode.label(), expectation.toString(), keys.text("stdin").orElse("")));
        try {
            for (List<String> seed : seeds(expect.has("seeds") ? expect : keys)) {
                List<String> command = Stream.of(
                                words, seed, arguments.isEmpty() ? arguments : List.of("--"), arguments)
                        .flatMap(List::stream)
                        .toList();
                fingerprint.addAll(command);
                trials.add(examiner.prepare(mode, command));
            }
        } catch (GradingException e) {
            keys.error(
                    keys.names().stream()
                            .filter(key -> e.reason().contains("--" + key.replace('_', '-')))
                            .findFirst()
                            .orElse("mode"),
                    e.reason().replaceAll("--(?=[a-z])", ""));
        }
        List<SourceFile> files = assignment.filesOf(keys, "with");
        List<ObjectFile> with = trials.isEmpty() ? List.of() : assemble(files, trials.get(0), fingerprint);
        BigDecimal points = keys.amount("points").orElse(BigDecimal.ZERO);
        BigDecimal ifInconclusive = keys.amount("inconclusive_points").orElse(BigDecimal.ZERO);
        if (ifInconclusive.compareTo(points) > 0) {
            keys.error("inconclusive_points", "this is more than the test's points");
        }
        TestCase.Visibility visibility = keys.choice(
                        "visibility", List.of(TestCase.Visibility.values()), TestCase.Visibility::label)
                .orElse(TestCase.Visibility.VISIBLE);
        return new TestCase(
                name,
                points,
                ifInconclusive,
                visibility,
                requirements(),
                with,
                keys.text("stdin").orElse(""),
                trials,
                expectation,
                Digest.of(fingerprint));
    }

    /** The keys that are the command's long options, as it takes them. A dash may be written as an underscore. */
    private List<String> options(Examiner.Mode mode) {
        Map<String, Boolean> options = examiner.optionsOf(mode);
        List<String> known = new ArrayList<>(KEYS);
        options.keySet().forEach(option -> known.addAll(List.of(option, option.replace('-', '_'))));
        keys.refuseOthers(known, " in a test of mode '" + mode.label() + "'");
        List<String> words = new ArrayList<>(USUAL_LIMITS.getOrDefault(mode, List.of()));
        for (String key : keys.names()) {
            String option = key.replace('_', '-');
            Boolean takesValue = options.get(option);
            if (takesValue != null && takesValue) {
                words.add("--" + option + "=" + String.join(",", keys.words(key)));
            } else if (takesValue != null && keys.truth(key).orElse(false)) {
                words.add("--" + option);
            }
        }
        keys.words("define").forEach(definition -> words.addAll(List.of("-D", definition)));
        return words;
    }

    /** The option for each seed. A number stands for so many, from 0. */
    private static List<List<String>> seeds(TomlKeys from) {
        List<Long> given = from.integers("seeds");
        boolean isCount = !from.isList("seeds") && given.size() == 1;
        long count = isCount ? given.get(0) : given.size();
        if (from.has("seeds") && (count < 1 || count > MOST_SEEDS)) {
            from.error("seeds", "there can be 1 to " + MOST_SEEDS + " seeds");
        }
        if (count < 1 || count > MOST_SEEDS) {
            return List.of(List.of());
        }
        return (isCount ? LongStream.range(0, count).boxed() : given.stream())
                .map(seed -> List.of("--seed=" + seed))
                .toList();
    }

    private Expectation expectation(TomlKeys expect, Examiner.Mode mode) {
        List<String> figures = Stream.of(Expectation.Figure.values())
                .map(Expectation.Figure::key)
                .toList();
        expect.refuseOthers(
                switch (mode) {
                    case RUN -> List.of("stdout", "status", "values", "cycles", "seeds");
                    case CHECK -> List.of("stdout", "status", "values", "verdict");
                    case COMPARE ->
                        Stream.concat(figures.stream(), Stream.of("seeds")).toList();
                },
                " in what a test of mode '" + mode.label() + "' expects");
        TomlKeys named = expect.table("values");
        Map<String, List<Long>> values = new LinkedHashMap<>();
        named.names().forEach(name -> values.put(name, named.integers(name)));
        Map<Expectation.Figure, Double> limits = new EnumMap<>(Expectation.Figure.class);
        for (Expectation.Figure figure : Expectation.Figure.values()) {
            expect.amount(figure.key()).ifPresent(limit -> limits.put(figure, limit.doubleValue()));
        }
        List<String> verdicts = Stream.concat(
                        Stream.of(Expectation.VERIFIED, Expectation.ANY_VIOLATION),
                        Stream.of(Violation.Kind.values()).map(Violation.Kind::label))
                .toList();
        return new Expectation(
                expect.text("stdout"),
                expect.integer("status"),
                values,
                expect.integer("cycles"),
                expect.choice("verdict", verdicts, word -> word).orElse(Expectation.VERIFIED),
                limits);
    }

    private List<ObjectFile> assemble(List<SourceFile> files, Examiner.Trial trial, List<String> fingerprint) {
        Assembler assembler = trial.assembler((name, includer) -> {
            SourceFile file = assignment.files().find(name, includer);
            fingerprint.add(file.text());
            return file;
        });
        List<ObjectFile> objects = new ArrayList<>();
        for (SourceFile file : files) {
            fingerprint.addAll(List.of(file.name(), file.text()));
            objects.add(assembler.assemble(file, assignment.diagnostics()));
        }
        return objects;
    }

    private List<String> requirements() {
        List<String> names = earlier.stream().map(TestCase::name).toList();
        List<String> required = keys.texts("requires");
        required.stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> keys.error(
                        "requires",
                        "no test above this one is called '" + name + "'" + Suggestions.didYouMean(name, names)));
        return required;
    }
}
