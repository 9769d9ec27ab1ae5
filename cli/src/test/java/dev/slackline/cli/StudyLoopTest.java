package dev.slackline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.preconditioners.spi.PreconditionerProvider;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The loop of editing a plug-in, comparing it with its earlier self, and publishing. */
class StudyLoopTest {
    private static final String PROVIDER = """
        import dev.slackline.preconditioners.Preconditioners;
        import dev.slackline.preconditioners.spi.*;
        public class %1$s implements PreconditionerProvider {
            public String id() { return "%2$s"; }
            public SystemPreconditioner create(SystemMatrix matrix, dev.slackline.plugins.Arguments arguments) {
                return Preconditioners.parse(%1$sChoice.id()).create(matrix);
            }
        }
        class %1$sChoice { static String id() { return "%3$s"; } }
        """;

    @TempDir
    Path folder;

    private int builds;

    /** Builds a jar with two plug-ins. Only a helper class of the first differs from build to build. */
    private Path jar(String choice) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("build" + builds++));
        Path mine = Files.writeString(classes.resolve("Mine.java"), PROVIDER.formatted("Mine", "mine", choice));
        Path other = Files.writeString(classes.resolve("Other.java"), PROVIDER.formatted("Other", "other", "jacobi"));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", mine.toString(), other.toString()))
                .isZero();

        Path jar = classes.resolve("plugin.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("Mine", "MineChoice", "Other", "OtherChoice")) {
                out.putNextEntry(new ZipEntry(name + ".class"));
                out.write(Files.readAllBytes(classes.resolve(name + ".class")));
            }
            out.putNextEntry(new ZipEntry("META-INF/services/" + PreconditionerProvider.class.getName()));
            out.write("Mine\nOther\n".getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    private Invocation study(Path jar, String out) {
        return Invocation.of(
                "study",
                Invocation.MEMBRANE,
                "--plugin",
                jar,
                "--preconditioner",
                "none,mine,other",
                "--warm-ups",
                0,
                "--out",
                folder.resolve(out));
    }

    private List<String> column(String table, String name) throws IOException {
        return CSVParser.parse(
                        Files.readString(folder.resolve(table)),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .stream()
                .map(row -> row.get(name))
                .toList();
    }

    @Test
    void anEditRerunsOnlyItsOwnCellsAndKeepsTheEarlierVersion() throws IOException {
        assertThat(study(jar("jacobi"), "out").err()).hasLineCount(3);
        Invocation edited = study(jar("ssor"), "out");
        assertThat(edited.err()).hasLineCount(1).contains("membrane, mine,");
        assertThat(edited.out()).containsPattern("mine@[0-9a-f]{6}");
        assertThat(String.join(" ", column("out/runs.csv", "preconditioner"))).matches("none mine@\\w{6} other mine");
        List<String> inner = column("out/runs.csv", "krylov_iterations");
        assertThat(inner.get(1)).isEqualTo(inner.get(2)).isNotEqualTo(inner.get(3));

        assertThat(study(jar("jacobi"), "out").err())
                .as("the first version has its runs already")
                .isEmpty();
        assertThat(String.join(" ", column("out/runs.csv", "preconditioner"))).matches("none mine other mine@\\w{6}");
    }

    @Test
    void theFirstReleasesFingerprintOfAWholeJarIsRecognised() throws Exception {
        Path jar = jar("jacobi");
        study(jar, "out");
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            zip.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .map(ZipEntry::getCrc)
                    .sorted()
                    .forEach(crc ->
                            digest.update(ByteBuffer.allocate(8).putLong(crc).array()));
        }
        Path conditions = folder.resolve("out/conditions.csv");
        String old = "$1sha256:" + HexFormat.of().formatHex(digest.digest(), 0, 8);
        Files.writeString(conditions, Files.readString(conditions).replaceAll("(code of .*)sha256:\\w+", old));
        assertThat(study(jar, "out").err()).isEmpty();
        assertThat(column("out/runs.csv", "preconditioner")).containsExactly("none", "mine", "other");
    }

    @Test
    void theSetupsTakeTurnsAtBeingTimed() throws IOException {
        study(jar("jacobi"), "out");
        assertThat(column("out/timings.csv", "run"))
                .containsExactly("2", "3", "1", "3", "1", "2", "1", "2", "3", "2", "3", "1");
        assertThat(column("out/solves.csv", "solve_work")).allMatch(work -> Double.parseDouble(work) > 0);
    }

    @Test
    void aReportMergesFoldersAndOnlyReadsThem() throws IOException {
        study(jar("jacobi"), "one");
        study(jar("ssor"), "two");
        String runs = Files.readString(folder.resolve("one/runs.csv"));
        Invocation merged = Invocation.of(
                "report",
                folder.resolve("one"),
                folder.resolve("two"),
                folder.resolve("two"),
                "--out",
                folder.resolve("both"));
        assertThat(merged.out().lines().filter(line -> line.contains("1/1")))
                .hasSize(4)
                .anyMatch(line -> line.contains("mine@"));
        assertThat(folder.resolve("both/report.html"))
                .content()
                .contains("\"count\":10", "\"count\":5")
                .doesNotContain("\"count\":15");
        assertThat(folder.resolve("one/runs.csv")).hasContent(runs);

        String page = Files.readString(folder.resolve("one/report.html"));
        Files.delete(folder.resolve("one/report.html"));
        assertThat(Invocation.of("report", folder.resolve("one")).exitCode()).isZero();
        assertThat(Files.readString(folder.resolve("one/report.html")).equals(page))
                .isTrue();
    }

    @Test
    void aReportRefusesWhatDoesNotCompareOrIsNotOurs() throws IOException {
        Path tight = folder.resolve("tight");
        Path loose = folder.resolve("loose");
        Invocation.of("study", Invocation.DISPATCH, "--warm-ups", 0, "--out", tight);
        Invocation.of("study", Invocation.DISPATCH, "--warm-ups", 0, "--tolerance", 1e-3, "--out", loose);
        Invocation.of("report", tight, loose, "--out", folder).assertRefused("another tolerance");
        Invocation.of("report", folder).assertRefused("holds no study");
        Files.writeString(folder.resolve("report.html"), "mine");
        Invocation.of("report", tight, "--out", folder).assertRefused("no report of Slackline");
    }

    @Test
    void theSystemsOfAnSdpAndOfContactsAreReplayedAndExported() throws IOException {
        Path systems = folder.resolve("systems");
        Invocation.of(
                "study",
                "../examples/pentagon.dat-s",
                "../examples/sliding-block",
                "--preconditioner",
                "jacobi,direct",
                "--warm-ups",
                0,
                "--export",
                systems,
                "--out",
                folder.resolve("out"));
        assertThat(column("out/runs.csv", "status")).hasSize(4).containsOnly("converged");
        assertThat(column("out/runs.csv", "krylov_iterations").stream().map(count -> count.equals("0")))
                .containsExactly(false, true, false, true);
        for (String problem : List.of("pentagon", "sliding-block")) {
            Path written = systems.resolve(problem).resolve("predictor-corrector_default");
            assertThat(Invocation.of("linsolve", written.resolve("K001.mtx"), written.resolve("b001_1.mtx"))
                            .exitCode())
                    .isZero();
        }
    }
}
