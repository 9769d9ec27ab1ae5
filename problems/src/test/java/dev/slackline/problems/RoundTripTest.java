package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.MatrixFree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
    private static final List<String> AWKWARD_NAMES = List.of(
            "",
            "a b",
            "a_b",
            "obj",
            "end",
            "End",
            "st",
            "free",
            "inf",
            "2x",
            ".5",
            "e1",
            "x[1,2]",
            "x[",
            "a+b",
            "a:b",
            "*",
            "$a",
            "'MARKER'",
            "MARKER",
            "RHS",
            "rhs",
            "bnd",
            "\u00e9\u4e2d",
            "a\nb",
            "a;",
            "/",
            "\\",
            "max",
            "twin",
            "twin");

    @TempDir
    Path folder;

    private static Program throughFile(Program program, String suffix, Consumer<String> warnings) throws IOException {
        Path file = Files.createTempFile("model", suffix);
        Locale locale = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            ModelFiles.write(program, file, warnings);
            return (Program) ModelFiles.read(file);
        } finally {
            Locale.setDefault(locale);
            Files.delete(file);
        }
    }

    private static double number(SplittableRandom random) {
        double magnitude = Math.pow(10, random.nextBoolean() ? 0 : random.nextInt(-25, 21));
        return random.nextInt(5) == 0 ? 0 : random.nextDouble(-0.99, 0.99) * magnitude;
    }

    private static double[] interval(SplittableRandom random) {
        double one = number(random);
        double other = random.nextInt(5) == 0 ? one : number(random);
        return new double[] {
            random.nextInt(4) == 0 ? Double.NEGATIVE_INFINITY : Math.min(one, other),
            random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : Math.max(one, other)
        };
    }

    private static Program randomProgram(int m, int n, SplittableRandom random) {
        Model model = new Model("a model");
        Objective objective = (random.nextBoolean() ? model.minimize() : model.maximize()).add(number(random));
        List<Variable> variables = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            double[] bounds = interval(random);
            Variable variable = model.variable("v" + j).between(bounds[0], bounds[1]);
            variables.add(variable);
            objective.add(number(random), variable).add(number(random), variable, variables.get(random.nextInt(j + 1)));
        }
        for (int i = 0; i < m; i++) {
            double[] bounds = interval(random);
            Constraint row = model.constraint("").between(bounds[0], bounds[1]);
            variables.stream().filter(v -> random.nextBoolean()).forEach(v -> row.add(number(random), v));
        }
        return model.toProgram();
    }

    @Property(tries = 300, seed = "1")
    void programsReadBackExactlyInAnyLocale(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Program program = randomProgram(random.nextInt(12), random.nextInt(16), random);
        for (String suffix : List.of(".mps", ".lp", ".qps.gz")) {
            assertThat(Texts.everything(throughFile(program, suffix, warning -> {})))
                    .isEqualTo(Texts.everything(program));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {".mps", ".lp"})
    void namesThatDoNotFitAreChangedWithAWarning(String suffix) throws IOException {
        int n = AWKWARD_NAMES.size();
        Program program = randomProgram(n, n, new SplittableRandom(1)).toBuilder()
                .names("a\nb", AWKWARD_NAMES, AWKWARD_NAMES)
                .build();
        List<String> warnings = new ArrayList<>();
        Program copy = throughFile(program, suffix, warnings::add);
        assertThat(Texts.numbers(copy)).isEqualTo(Texts.numbers(program));
        assertThat(copy.columnNames()).contains(suffix.equals(".lp") ? "x(1,2)" : "x[1,2]", "\u00e9\u4e2d", "e1");
        assertThat(copy.columnNames().indexOf("a_b")).isEqualTo(AWKWARD_NAMES.indexOf("a_b"));
        assertThat(warnings).hasSize(2);
    }

    @Test
    void anLcpReplacesAnEarlierOneButNoOtherFolder() throws IOException {
        CsrMatrix m = CsrMatrix.fromDense(new double[][] {{0.1, 0}, {-1e-30, 3}});
        Lcp standard = Lcp.of(MatrixFree.general(m), -0.7, 0);
        Path path = folder.resolve("step");
        ModelFiles.write(standard.withBounds(new double[] {Double.NEGATIVE_INFINITY, 1}, new double[] {2, 1}), path);
        Lcp boxed = (Lcp) ModelFiles.read(path);
        assertThat(boxed.operator()).isEqualTo(m);
        assertThat(List.of(boxed.offset(0), boxed.lower(0), boxed.upper(1)))
                .containsExactly(-0.7, Double.NEGATIVE_INFINITY, 1.0);

        ModelFiles.write(standard, path);
        assertThat(((Lcp) ModelFiles.read(path)).isStandard()).isTrue();
        assertThatThrownBy(() -> ModelFiles.write(standard, folder)).hasMessageContaining("other files");
        assertThat(folder.toFile().list()).containsExactly("step");
    }

    @Test
    void aFormatThatCannotHoldTheProblemIsRefused() throws IOException {
        Program program = Texts.read(".lp", Texts.LP);
        assertThatThrownBy(() -> ModelFiles.write(program, folder.resolve("a.txt")))
                .hasMessageContaining(".mps");
        assertThatThrownBy(() -> ModelFiles.write(program, folder.resolve("a.mps.bz2")))
                .hasMessageContaining("bzip2");
        assertThatThrownBy(() -> ModelFiles.write(Lcp.of(CsrMatrix.zero(1, 1), 1), folder.resolve("a.lp")))
                .hasMessageContaining("folder");
        assertThat(folder).isEmptyDirectory();
    }
}
