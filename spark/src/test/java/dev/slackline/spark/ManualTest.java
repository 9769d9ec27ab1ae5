package dev.slackline.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java of docs/spark.md. The other pages are tested without Spark. */
class ManualTest extends OnLocalSpark {
    @Test
    void theSnippetPrintsWhatItSays(@TempDir Path folder) throws Exception {
        String snippet = Files.readString(Path.of("../docs/spark.md"))
                .split("```java\n", -1)[1]
                .split("```", -1)[0];
        Map<Boolean, String> parts = snippet.lines()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Path source = Files.writeString(
                folder.resolve("Snippet.java"),
                parts.get(true)
                        + "public class Snippet { public static void run(org.apache.spark.sql.SparkSession spark) {"
                        + parts.get(false) + "\n}}");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();

        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream console = System.out;
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
            loader.loadClass("Snippet").getMethod("run", SparkSession.class).invoke(null, spark);
        } finally {
            System.setOut(console);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8).lines())
                .isNotEmpty()
                .containsExactlyElementsOf(snippet.lines()
                        .filter(line -> line.startsWith("// prints "))
                        .map(line -> line.substring("// prints ".length()))
                        .toList());
    }
}
