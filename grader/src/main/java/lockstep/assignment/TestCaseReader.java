package lockstep.assignment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.check.property.Properties;
import lockstep.object.ObjectFile;
import lockstep.request.OptionValues;
import lockstep.request.Refusal;
import lockstep.request.Request;
import lockstep.request.RequestOption;
import lockstep.request.SourceSpec;
import lockstep.roster.Digest;
import lockstep.roster.FileNames;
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
            "hint",
            "require",
            "protect",
            "with",
            "stdin",
            "args",
            "define",
            "expect",
            "seeds");

    private final TomlKeys keys;
    private final AssignmentReader assignment;
    private final List<TestCase> earlier;
    private final Protection protection;

    /** {@code protection} is what the assignment says for all tests. */
    TestCaseReader(TomlKeys keys, AssignmentReader assignment, List<TestCase> earlier, Protection protection) {
        this.keys = keys;
        this.assignment = assignment;
        this.earlier = earlier;
        this.protection = protection.with(keys);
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
        return keys.choice("mode", List.of(Request.Kind.values()), Request.Kind::label)
                .map(mode -> read(name, mode, rules));
    }

    private TestCase read(String name, Request.Kind mode, String rules) {
        TomlKeys expect = keys.table("expect");
        Expectation expectation = expectation(expect, mode);
        RequestKeys options = new RequestKeys(keys, mode);
        keys.refuseOthers(
                Stream.concat(KEYS.stream(), options.names().stream()).toList(),
                " in a test of mode '" + mode.label() + "'");
        OptionValues values = options.values(expectation.values().keySet());
        List<String> arguments = keys.words("args");
        List<Request> requests = new ArrayList<>();
        List<String> fingerprint = new ArrayList<>(List.of(
                rules, mode.label(), expectation.toString(), keys.text("stdin").orElse(""), Digest.of(arguments)));
        Set<String> mustUse = mustUse();
        fingerprint.addAll(List.of(mustUse.toString(), protection.toString()));
        try {
            for (OptionValues seeded : withEachSeed(values, expect.has("seeds") ? expect : keys)) {
                fingerprint.add(Digest.of(seeded.entries()));
                requests.add(options.request(seeded, arguments));
            }
        } catch (Refusal e) {
            options.report(e);
        }
        AssignmentReader.refuseC(keys, "with", keys.texts("with"));
        List<SourceFile> files = assignment.filesOf(keys, "with").stream()
                .filter(file -> !FileNames.isC(file.name()))
                .toList();
        List<ObjectFile> with =
                requests.isEmpty() ? List.of() : assemble(files, requests.get(0).sources(), fingerprint);
        if (!assignment.diagnostics().hasErrors()) {
            Protection.requireVariables(keys, with);
        }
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
                keys.text("hint").orElse("").strip(),
                mustUse,
                protection,
                with,
                keys.text("stdin").orElse(""),
                requests,
                expectation,
                Digest.of(fingerprint));
    }

    /** The options once for each seed, or once as they are if there is none. A number stands for so many, from 0. */
    private static List<OptionValues> withEachSeed(OptionValues values, TomlKeys from) {
        List<Long> given = from.integers("seeds");
        boolean isCount = !from.isList("seeds") && given.size() == 1;
        long count = isCount ? given.get(0) : given.size();
        if (from.has("seeds") && (count < 1 || count > MOST_SEEDS)) {
            from.error("seeds", "there can be 1 to " + MOST_SEEDS + " seeds");
        }
        if (count < 1 || count > MOST_SEEDS) {
            return List.of(values);
        }
        return (isCount ? LongStream.range(0, count).boxed() : given.stream())
                .map(seed -> values.with(RequestOption.SEED, seed.toString()))
                .toList();
    }

    private Expectation expectation(TomlKeys expect, Request.Kind mode) {
        List<String> figures = Stream.of(Expectation.Figure.values())
                .map(Expectation.Figure::key)
                .toList();
        expect.refuseOthers(
                switch (mode) {
                    case RUN -> List.of("stdout", "status", "values", "cycles", "seeds", "sleeps");
                    case CHECK -> List.of("stdout", "status", "values", "verdict", "sleeps");
                    case COMPARE ->
                        Stream.concat(figures.stream(), Stream.of("seeds", "sleeps"))
                                .toList();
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
                        Stream.of(Expectation.VERIFIED, Expectation.ANY_VIOLATION), Properties.kinds().stream())
                .toList();
        List<String> accepted = expect.choices("verdict", verdicts);
        if (expect.isList("verdict") && expect.words("verdict").isEmpty()) {
            expect.error("verdict", "with no verdict in this list, nobody could pass");
        }
        return new Expectation(
                expect.text("stdout"),
                expect.integer("status"),
                values,
                expect.integer("cycles"),
                accepted.isEmpty() ? List.of(Expectation.VERIFIED) : accepted,
                expect.truth("sleeps").orElse(false),
                limits);
    }

    private List<ObjectFile> assemble(List<SourceFile> files, SourceSpec sources, List<String> fingerprint) {
        Assembler assembler = sources.assembler((name, includer) -> {
                    SourceFile file = assignment.files().find(name, includer);
                    fingerprint.add(file.text());
                    return file;
                })
                .withoutOriginText();
        List<ObjectFile> objects = new ArrayList<>();
        for (SourceFile file : files) {
            fingerprint.addAll(List.of(file.name(), file.text()));
            objects.add(assembler.assemble(file, assignment.diagnostics()));
        }
        return objects;
    }

    /** The keys {@code require} and {@code requires} are easily taken for each other. */
    private Set<String> mustUse() {
        if (earlier.stream().anyMatch(test -> keys.words("require").contains(test.name()))) {
            keys.error("require", "'require' is for routines and system calls; name an earlier test with 'requires'");
            return Set.of();
        }
        return assignment.required(keys);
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
