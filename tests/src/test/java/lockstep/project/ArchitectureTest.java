package lockstep.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import org.junit.jupiter.api.Test;

/** Dependencies point one way, and nothing is shared behind the scenes. */
class ArchitectureTest {
    /** Each package may use only those before it. */
    private static final List<String> ORDER = Lockstep.words("""
            source syntax
            ieee754 bytecode object isa isa.x86 isa.x86.sse isa.intel isa.riscv isa.ostep
            assembler.section assembler.symbol assembler.debug assembler.preprocess assembler.dialect assembler
            link.debug link snapshot
            memory cache shadow cpu kernel.text kernel provenance sanitize
            machine.rules machine.board machine.observe machine.core machine.hosted machine.bare
            machine machine.stepping
            library compile
            check.scenario check.pool check.counts check.order check.dead check.state check.contract check.harness
            check.property check.lookahead check.footprint check.board check.step
            check.graph check.space check.loops check.search check.trace check
            litmus compare text interleaving ordering report frames request
            roster gradebook assignment confine grade
            page prompt expression snippet history view session terminal options marking cli
            """.replace('\n', ' '));

    private static final int MOST_FILES = 20;

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/antlr/"))
            .importPackages("lockstep");

    @Test
    void everyPackageHasAPlaceInTheOrder() {
        classes().should().resideInAnyPackage(packages(0, ORDER.size())).check(PRODUCT);
    }

    @Test
    void noPackageUsesALaterOne() {
        for (int i = 1; i < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(i - 1, i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(i, ORDER.size()))
                    .check(PRODUCT);
        }
    }

    @Test
    void noPackageIsTooLargeToTakeIn() {
        Map<Path, Long> sizes = Tools.filesIn(".", ".java").stream()
                .filter(file -> file.toString().contains("/src/"))
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));

        assertThat(sizes)
                .hasSizeGreaterThan(ORDER.size())
                .allSatisfy((folder, size) -> assertThat(size).as("%s", folder).isLessThanOrEqualTo(MOST_FILES));
    }

    /** Were the search to use a timed core, a rule could have a home other than the rules. */
    @Test
    void theSearchSharesOnlyTheRulesWithTheTimedMachine() {
        noClasses()
                .that()
                .resideInAPackage("lockstep.check..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "lockstep.cache",
                        "lockstep.machine",
                        "lockstep.machine.core",
                        "lockstep.machine.hosted",
                        "lockstep.machine.bare")
                .check(PRODUCT);
    }

    @Test
    void thereIsNoStaticMutableState() {
        fields().that().areStatic().should().beFinal().check(PRODUCT);
        noFields()
                .that()
                .areStatic()
                .and()
                .haveNameNotMatching("\\$.*")
                .should()
                .haveRawType(DescribedPredicate.describe("an array, or a mutable type", ArchitectureTest::isMutable))
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLinePrintsExitsOrReadsTheClock() {
        noClasses()
                .that()
                .resideOutsideOfPackage("lockstep.cli")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .accessField(System.class, "in")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("java.time..")
                .check(PRODUCT);
    }

    private static boolean isMutable(JavaClass type) {
        return type.isArray()
                || type.getName()
                        .matches("java\\.util\\.(concurrent\\..*"
                                + "|.*(ArrayList|HashMap|HashSet|TreeMap|Deque|BitSet|Random))"
                                + "|.*StringBuilder");
    }

    private static String[] packages(int from, int to) {
        return ORDER.subList(from, to).stream().map(name -> "lockstep." + name).toArray(String[]::new);
    }
}
