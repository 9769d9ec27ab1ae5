package dev.slackline.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual, and what they show. */
final class Manual {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private Manual() {}

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            Stream<Path> top = Stream.of("README.md", "CONTRIBUTING.md").map(ROOT::resolve);
            return Stream.concat(
                            top,
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    static List<String> snippets(Path page) throws IOException {
        return matches(page, "(?s)```java\n(.*?)```");
    }

    /** Returns the indented lines that begin in a certain way, with continued lines joined. */
    static List<String> commands(Path page, String start) throws IOException {
        return matches(page, "(?m)^    (" + start + "(?:.*\\\\\n)*.*)$").stream()
                .map(command -> command.replaceAll("\\s*\\\\\n\\s*", " "))
                .toList();
    }

    /** Returns the indented block that begins with some text, without its indent. */
    static String block(Path page, String start) throws IOException {
        return matches(page, "(?m)^(    " + Pattern.quote(start) + ".*\n(?:    .*\n)*)")
                .get(0)
                .replaceAll("(?m)^    ", "");
    }

    static List<String> links(Path page) throws IOException {
        return matches(page, "\\]\\(([^)#:]+)[)#]");
    }

    private static List<String> matches(Path page, String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
