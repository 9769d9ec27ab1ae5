package dev.slackline.checks;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.slackline.Slackline;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.ipm.internal.newton.KktPolicy;
import dev.slackline.ipm.internal.newton.KktSolver;
import dev.slackline.ipm.internal.newton.KktSolvers;
import dev.slackline.ipm.internal.newton.NewtonSystem;
import dev.slackline.ipm.internal.termination.Termination;
import dev.slackline.ipm.internal.termination.Verdict;
import dev.slackline.ipm.internal.termination.Verifier;
import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.NewtonResidual;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.testsets.Planted;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String ENGINE = "dev.slackline.ipm.internal.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.slackline");

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("dev\\.slackline\\.(cli|.*\\.internal\\b.*)");
    }

    private static boolean isPublished(JavaClass type) {
        return !isInternal(type)
                && type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isPublished).orElse(true);
    }

    @ParameterizedTest
    @CsvSource({
        "support, ''",
        "sparse, ''",
        "krylov, sparse",
        "direct, sparse",
        "plugins, sparse",
        "preconditioners, sparse krylov direct plugins",
        "contract, sparse krylov preconditioners",
        "problems, sparse krylov direct",
        "simplex, sparse direct problems",
        "testsets, sparse problems",
        "ipm, sparse krylov direct plugins preconditioners problems simplex",
        "interop, sparse krylov preconditioners problems ipm",
        "study, sparse krylov direct plugins preconditioners problems ipm testsets"
    })
    void aLayerUsesOnlyThoseBelowIt(String layer, String below) {
        String[] allowed = Stream.of(("support " + layer + " " + below).strip().split(" "))
                .map(name -> "dev.slackline." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(resideInAPackage("dev.slackline.*..").and(resideOutsideOfPackages(allowed)))
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** So a new cone, or vectors that are kept elsewhere, touch none of these. */
    @ParameterizedTest
    @ValueSource(strings = {"method", "newton", "termination"})
    void theLoopsKnowNoConeNoIterateAndNoClassOfProblems(String seam) {
        noClasses()
                .that()
                .resideInAPackage(ENGINE + seam)
                .should()
                .dependOnClassesThat(resideInAPackage(ENGINE + "*")
                        .and(resideOutsideOfPackages(ENGINE + "method", ENGINE + "newton", ENGINE + "termination")))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Program.class, Lcp.class, HorizontalLcp.class, Sdp.class)
                .check(CLASSES);
    }

    @Test
    void theMethodKeepsNoVector() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage(ENGINE + "method")
                .should()
                .haveRawType(double[].class)
                .check(CLASSES);
    }

    @Test
    void onlyTheNewtonSolverReachesItsSystemAndItsLinearSolvers() {
        noClasses()
                .that()
                .resideInAPackage(ENGINE + "*")
                .and()
                .resideOutsideOfPackages(ENGINE + "newton", ENGINE + "kkt", ENGINE + "inspection")
                .should()
                .accessTargetWhere(JavaAccess.Predicates.target(owner(assignableTo(NewtonSystem.class)
                                .or(assignableTo(Formulation.class))
                                .or(assignableTo(KktSolver.class))
                                .or(assignableTo(KktSolvers.class))))
                        .and(not(JavaAccess.Predicates.target(name("solver")))))
                .check(CLASSES);
    }

    @Test
    void onePolicyChoosesAmongLinearSolvers() {
        assertThat(CLASSES.get(KktSolvers.class).getAllSubclasses()).hasSizeGreaterThan(1);
        noClasses()
                .that()
                .doNotBelongToAnyOf(KktPolicy.class, KktSolvers.class)
                .and()
                .haveNameNotMatching(".*[.]newton[.](Factor|Preconditioner)Forecast")
                .should()
                .callMethodWhere(target(owner(type(KktSolvers.class))))
                .check(CLASSES);
    }

    @Test
    void aResultComesOnlyFromTermination() {
        noClasses()
                .that()
                .resideInAPackage("dev.slackline.ipm..")
                .and()
                .areNotAssignableTo(Verifier.class)
                .should()
                .callConstructorWhere(target(owner(type(Result.class))))
                .check(CLASSES);
        noClasses()
                .that()
                .doNotBelongToAnyOf(Termination.class)
                .should()
                .callConstructorWhere(target(owner(type(Verdict.class))))
                .check(CLASSES);
    }

    /** The walk that docs/architecture.md describes, read from the stack in the middle of a Krylov solve. */
    @Test
    void sixFilesLeadFromTheEntryToAKrylovIteration() {
        Set<List<String>> paths = new HashSet<>();
        InnerRule spy = (at, residual) -> {
            List<String> files = Arrays.stream(new Throwable().getStackTrace())
                    .map(StackTraceElement::getFileName)
                    .toList();
            int iteration = files.indexOf("ConjugateGradients.java");
            if (iteration >= 0) {
                paths.add(files.subList(iteration + 1, files.lastIndexOf("Slackline.java") + 1).stream()
                        .distinct()
                        .toList());
            }
            return residual.norm(NewtonResidual.Norm.TWO) / 1e-10;
        };
        Settings settings = Settings.builder()
                .preconditioner(Preconditioners.JACOBI)
                .innerRule(spy)
                .build();
        Slackline.solve(Planted.linear(20, 40, 1).problem(), settings);
        assertThat(paths)
                .containsExactly(List.of(
                        "KrylovSolver.java",
                        "NewtonSolver.java",
                        "Mehrotra.java",
                        "OuterLoop.java",
                        "ProgramDriver.java",
                        "Slackline.java"));
    }

    /** The descriptors are added to finished jars, so no compiler has compared them with the code. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "support",
                "sparse",
                "krylov",
                "preconditioners",
                "problems",
                "simplex",
                "testsets",
                "ipm",
                "study"
            })
    void aDescriptorExportsTheApiToAllAndAnInternalPackageJustToItsUsers(String module) throws IOException {
        String descriptor = Files.readString(Manual.ROOT.resolve(module + "/src/main/module/module-info.java"))
                .replaceAll("\\s+", " ");
        Set<String> expected = new TreeSet<>();
        Map<String, Set<String>> users = new TreeMap<>();
        for (JavaClass type :
                CLASSES.that(describe("in the module", each -> moduleOf(each).equals(module)))) {
            Set<String> ofPackage = users.computeIfAbsent(type.getPackageName(), name -> new TreeSet<>());
            type.getDirectDependenciesToSelf()
                    .forEach(use -> ofPackage.add("dev.slackline." + moduleOf(use.getOriginClass())));
            ofPackage.remove("dev.slackline." + module);
        }
        users.forEach((name, modules) -> {
            if (!name.contains(".internal")) {
                expected.add(name);
            } else if (!modules.isEmpty()) {
                expected.add(name + " to " + String.join(", ", modules));
            }
        });
        assertThat(Pattern.compile("exports ([^;]+);")
                        .matcher(descriptor)
                        .results()
                        .map(export -> export.group(1)))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    private static String moduleOf(JavaClass type) {
        String layer = (type.getPackageName() + ".ipm").split("\\.", -1)[2];
        return layer.equals("plugins") ? "preconditioners" : layer;
    }

    @Test
    void onlyTheCommandPrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.slackline.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        List<JavaClass> published =
                CLASSES.stream().filter(ArchitectureTest::isPublished).toList();
        assertThat(published).hasSizeGreaterThan(50).allSatisfy(type -> {
            assertThat(type.getAllClassesSelfIsAssignableTo()).noneMatch(ArchitectureTest::isInternal);
            assertThat(type.getMembers())
                    .filteredOn(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                            || member.getModifiers().contains(JavaModifier.PROTECTED))
                    .allSatisfy(member ->
                            assertThat(member.getAllInvolvedRawTypes()).noneMatch(ArchitectureTest::isInternal));
        });
    }

    @Test
    void allThatIsPublicHasJavadoc() {
        List<String> bare = new ArrayList<>();
        for (JavaClass type : CLASSES) {
            if (type.isTopLevelClass() && isPublished(type)) {
                bare.addAll(Undocumented.in(type.getName()));
            }
        }
        assertThat(bare).isEmpty();
    }
}
