package dev.slackline.study.internal;

import dev.slackline.problems.internal.tables.Csv;
import dev.slackline.study.results.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds out where we are running. */
public final class Platforms {
    private Platforms() {}

    public static String version() {
        return Objects.requireNonNullElse(
                Platforms.class.getPackage().getImplementationVersion(), "(development build)");
    }

    static Platform current() {
        Runtime runtime = Runtime.getRuntime();
        return new Platform(
                version(),
                System.getProperty("java.vm.name") + " " + Runtime.version(),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                Csv.oneLine(processor()),
                runtime.availableProcessors(),
                runtime.maxMemory() >> 20);
    }

    private static String processor() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1))
                    .findFirst()
                    .orElse("");
        } catch (IOException | UncheckedIOException notLinux) {
            return Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "");
        }
    }
}
