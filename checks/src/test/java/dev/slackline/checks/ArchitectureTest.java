package dev.slackline.checks;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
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
        "sparse, ''",
        "krylov, sparse",
        "direct, sparse",
        "plugins, sparse",
        "preconditioners, sparse krylov direct plugins",
        "contract, sparse krylov preconditioners",
        "problems, sparse direct",
        "testsets, sparse problems",
        "ipm, sparse krylov direct plugins preconditioners problems",
        "interop, sparse krylov preconditioners problems ipm",
        "study, sparse krylov direct plugins preconditioners problems ipm testsets"
    })
    void aLayerUsesOnlyThoseBelowIt(String layer, String below) {
        String[] allowed = Stream.of((layer + " " + below).strip().split(" "))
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
