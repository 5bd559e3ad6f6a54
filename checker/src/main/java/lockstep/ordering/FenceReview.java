package lockstep.ordering;

import java.util.ArrayList;
import java.util.List;
import lockstep.check.Checker;
import lockstep.check.Verdict;
import lockstep.check.scenario.Scenario;
import lockstep.check.space.Settings;
import lockstep.link.Program;
import lockstep.memory.MemoryModel;
import lockstep.text.PlainText;

/** Which fences and suffixes a program that verifies could do without. Each is judged with the others as they are. */
public record FenceReview(MemoryModel model, List<Finding> findings) {
    /**
     * What has been found of one.
     *
     * @param enough the weakest orderings that change neither the verdict nor the outcomes
     * @param without what comes of dropping it
     * @param isDecided whether every check that it took came to a verdict
     */
    public record Finding(FenceSite site, List<Integer> enough, String without, boolean isDecided) {
        /** One word, for JSON. */
        public String need() {
            if (enough.isEmpty()) {
                return isDecided ? "needed" : "undecided";
            }
            return enough.contains(0) ? "droppable" : "weakenable";
        }

        /** What could be written in its place, other than nothing. */
        public List<String> weaker() {
            return enough.stream().filter(bits -> bits != 0).map(site::spell).toList();
        }
    }

    /** The verdict must be {@code verified}. */
    public static FenceReview of(Scenario scenario, Settings settings, Verdict verdict) {
        return new FenceReview(
                scenario.model(),
                FenceSite.in(scenario).stream()
                        .map(site -> new Trials(scenario, settings, verdict, site).judge())
                        .toList());
    }

    public String text() {
        if (findings.isEmpty()) {
            return "It has no fence or suffix to review.\n";
        }
        List<String> places =
                findings.stream().map(finding -> placeOf(finding.site)).toList();
        int width = places.stream().mapToInt(String::length).max().orElseThrow();
        StringBuilder text = new StringBuilder(
                "Under " + model.label() + ", with the others as they are and within the same bounds:\n");
        for (int i = 0; i < places.size(); i++) {
            text.append("  " + PlainText.left(places.get(i), width) + "  " + wordsOf(findings.get(i)) + "\n");
        }
        List<Finding> spare =
                findings.stream().filter(finding -> !finding.enough.isEmpty()).toList();
        return text
                + (spare.size() > 1
                        ? "Make one change at a time, and check again: two may stand in for each other.\n"
                        : "")
                + (!model.isWeak()
                                && spare.stream()
                                        .anyMatch(finding ->
                                                finding.site.place().spelling().isRiscV())
                        ? "RISC-V hardware may need what " + model.label()
                                + " does not, so ask with --model rvwmo first.\n"
                        : "");
    }

    private static String placeOf(FenceSite site) {
        return PlainText.visible(site.line().file().replaceFirst(".*[/\\\\]", "") + ":"
                + site.line().number() + "  " + site.text());
    }

    private static String wordsOf(Finding finding) {
        FenceSite site = finding.site;
        String subject = site.isSuffix() ? site.spell(site.ordering()) + " " : "";
        if (finding.enough.contains(0)) {
            return subject + "can be dropped";
        }
        if (!finding.enough.isEmpty()) {
            return subject + "can be weakened to " + String.join(", or to ", finding.weaker());
        }
        return finding.isDecided
                ? subject + "is needed: without it, " + finding.without
                : "not decided within the limits";
    }

    /** The checks that it takes to judge one site. */
    private static final class Trials {
        private final Scenario scenario;
        private final Settings settings;
        private final Verdict verdict;
        private final FenceSite site;
        private String without = "";
        private boolean isDecided = true;

        Trials(Scenario scenario, Settings settings, Verdict verdict, FenceSite site) {
            this.scenario = scenario;
            this.settings = settings;
            this.verdict = verdict;
            this.site = site;
        }

        /** To order more never adds a behaviour. So after trying nothing, it asks which single bits are needed. */
        Finding judge() {
            if (isEnough(0)) {
                return new Finding(site, List.of(0), "", true);
            }
            List<Integer> others =
                    site.weakenings().subList(1, site.weakenings().size());
            int needed = 0;
            for (int rest = others.size() > Integer.bitCount(site.ordering()) ? site.ordering() : 0;
                    rest != 0;
                    rest &= rest - 1) {
                int bit = Integer.lowestOneBit(rest);
                needed |= isEnough(site.ordering() & ~bit) ? 0 : bit;
            }
            List<Integer> enough = new ArrayList<>();
            for (int other : others) {
                if ((needed & ~other) == 0
                        && enough.stream().noneMatch(less -> (less & ~other) == 0)
                        && isEnough(other)) {
                    enough.add(other);
                }
            }
            return new Finding(site, enough, without, isDecided);
        }

        private boolean isEnough(int ordering) {
            Program program = scenario.program();
            Verdict lax =
                    Checker.decide(scenario.with(program.with(site.weakenedTo(ordering, program.code()))), settings);
            Comparison comparison = Comparison.of(verdict, lax);
            isDecided &= comparison != Comparison.UNDECIDED;
            if (ordering == 0) {
                without = lax.counterexample()
                        .map(found -> "a violation (" + found.violation().kind() + ")")
                        .orElse("more outcomes");
            }
            return comparison == Comparison.SAME;
        }
    }
}
