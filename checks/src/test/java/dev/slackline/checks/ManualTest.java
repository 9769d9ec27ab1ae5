package dev.slackline.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the manual shows, each page in a folder with a copy of the examples. */
class ManualTest {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        return Manual.pages();
    }

    private String run(List<String> arguments) throws IOException, InterruptedException {
        return run(arguments, 0);
    }

    /** Takes a line such as {@code ./slackline explain model.lp # exit code 3}. */
    private String runCommand(String line) throws IOException, InterruptedException {
        List<String> parts = List.of(line.split(" # exit code "));
        String arguments = parts.get(0).replace("./slackline", "dev.slackline.cli.Main");
        return run(List.of(arguments.split(" ")), parts.size() > 1 ? Integer.parseInt(parts.get(1)) : 0);
    }

    private String run(List<String> arguments, int exitCode) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(JAVA, "-cp", CLASS_PATH + File.pathSeparator + folder));
        command.addAll(arguments);
        Path errors = folder.resolve("errors.txt");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(errors.toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as("%s: %s", arguments, Files.readString(errors))
                .isEqualTo(exitCode);
        return out;
    }

    private void copyExamples() throws IOException {
        try (Stream<Path> tree = Files.walk(Manual.ROOT.resolve("examples"))) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                Path relative = Manual.ROOT.relativize(file);
                if (!relative.toString().contains("target")) {
                    Files.createDirectories(folder.resolve(relative).getParent());
                    Files.copy(file, folder.resolve(relative));
                }
            }
        }
    }

    private void compile(Path target, Stream<Path> sources) {
        Stream<String> options = Stream.of("-proc:none", "-cp", CLASS_PATH, "-d", target.toString());
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = Stream.concat(options, sources.map(Path::toString)).toArray(String[]::new);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments))
                .as(() -> messages.toString(UTF_8))
                .isZero();
    }

    /** Maven would need the installed library, so here the plug-in is compiled directly. .ci/release uses Maven. */
    private void buildPlugin() throws IOException {
        Path plugin = folder.resolve("examples/plugin");
        Path classes = plugin.resolve("src/main/resources");
        try (Stream<Path> tree = Files.walk(plugin.resolve("src/main/java"))) {
            compile(classes, tree.filter(Files::isRegularFile));
        }
        Files.move(classes, Files.createDirectories(plugin.resolve("target")).resolve("chebyshev.jar"));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsCommandsSucceed(Path page) throws IOException, InterruptedException {
        copyExamples();
        if (Files.readString(page).contains("--plugin examples")) {
            buildPlugin();
        }
        for (String command : Manual.commands(page, "\\./slackline ")) {
            assertThat(runCommand(command)).isNotBlank();
        }
    }

    @Test
    void theConflictShownIsTheOnePrinted() throws IOException, InterruptedException {
        copyExamples();
        Path page = Manual.ROOT.resolve("docs/vertices.md");
        assertThat(runCommand(Manual.commands(page, "\\./slackline explain").get(0)))
                .isEqualToNormalizingNewlines(Manual.block(page, "examples/workshop.lp"));
    }

    @Test
    void theModelShownIsRead() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("shown.lp"), Manual.block(Manual.ROOT.resolve("docs/formats.md"), "Minimize"));
        // On x + y = 4 the cost is x^2 - 3 x + 34, which is least at x = 1.5.
        String line = runCommand("./slackline solve --json shown.lp");
        assertThat(JsonParser.parseString(line)
                        .getAsJsonObject()
                        .get("objective")
                        .getAsDouble())
                .isCloseTo(31.75, within(1e-6));
    }

    @Test
    void theSolutionFileShownIsRead() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("model.lp"), "min\n cost: 2 x + 3 y\nst\n demand: x + y >= 4\nend\n");
        Files.writeString(folder.resolve("shown.csv"), Manual.block(Manual.ROOT.resolve("docs/results.md"), "kind,"));
        assertThat(runCommand("./slackline check model.lp shown.csv")).isNotBlank();
    }

    /** The examples are not on the class path of the tests, so they are taken from their own build. */
    @ParameterizedTest
    @MethodSource("pages")
    void itsExampleProgramsRun(Path page) throws IOException, InterruptedException {
        for (String command : Manual.commands(page, "java -cp 'examples/")) {
            String classPath = CLASS_PATH + File.pathSeparator + Manual.ROOT.resolve("examples/target/classes");
            assertThat(run(List.of("-cp", classPath, command.substring(command.lastIndexOf(' ') + 1))))
                    .isNotBlank();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsSnippetsPrintWhatTheySay(Path page) throws IOException, InterruptedException {
        assumeFalse(page.endsWith("spark.md"), "the Spark module runs this page");
        copyExamples();
        for (String snippet : Manual.snippets(page)) {
            Map<Boolean, String> byImport = snippet.lines()
                    .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
            String source = byImport.get(true)
                    + "public class Snippet { public static void main(String[] words) throws Exception {\n"
                    + byImport.get(false) + "\n}}";
            compile(folder, Stream.of(Files.writeString(folder.resolve("Snippet.java"), source)));
            List<String> promised = snippet.lines()
                    .filter(line -> line.startsWith("// prints "))
                    .map(line -> line.substring("// prints ".length()))
                    .toList();
            assertThat(run(List.of("-Duser.language=en", "Snippet")).lines())
                    .isNotEmpty()
                    .containsExactlyElementsOf(promised);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsLinksLeadSomewhere(Path page) throws IOException {
        for (String link : Manual.links(page)) {
            assertThat(page.resolveSibling(link)).exists();
        }
    }

    /** A test cannot run the build that runs it, or what that build has yet to package. */
    @Test
    void theCommandsThatNeedABuildStandInTheScriptsOfTheChecks() throws IOException {
        StringBuilder scripts = new StringBuilder();
        for (String script : List.of(".ci/run", ".ci/release", ".ci/benchmarks")) {
            scripts.append(Files.readString(Manual.ROOT.resolve(script)));
        }
        List<String> builds = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (Path page : Manual.pages()) {
            builds.addAll(Manual.commands(page, "mvn "));
            others.addAll(Manual.commands(page, "(?:bin/|benchmarks/|java -\\w+ benchmarks/)"));
        }
        assertThat(builds)
                .isNotEmpty()
                .allSatisfy(command -> assertThat(scripts)
                        .containsPattern("(mvn|maven).* " + Pattern.quote(command.substring("mvn ".length())) + "\n"));
        assertThat(others)
                .isNotEmpty()
                .allSatisfy(command -> assertThat(scripts).contains(command));
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        Path readme = Manual.ROOT.resolve("README.md");
        assertThat(Manual.links(readme).stream().map(Manual.ROOT::resolve))
                .containsAll(Manual.pages().stream()
                        .filter(page -> !page.equals(readme))
                        .toList());
    }
}
