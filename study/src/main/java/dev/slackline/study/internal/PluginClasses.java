package dev.slackline.study.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The classes of a jar or folder that one plug-in reaches, so that editing another beside it does not count. */
final class PluginClasses {
    private static final String SUFFIX = ".class";

    private PluginClasses() {}

    /** Returns the files of a class and of all that it names, directly or not, in the order of their names. */
    static List<Path> reachedFrom(Class<?> start, Path root) throws IOException {
        Map<String, Path> unreached = new HashMap<>();
        try (Stream<Path> tree = Files.walk(root)) {
            tree.filter(file -> file.toString().endsWith(SUFFIX))
                    .forEach(file -> unreached.put(nameOf(root.relativize(file)), file));
        }
        TreeMap<String, Path> reached = new TreeMap<>();
        Deque<String> texts = new ArrayDeque<>(List.of(start.getName()));
        while (!texts.isEmpty()) {
            String text = texts.pop();
            for (String name :
                    unreached.keySet().stream().filter(text::contains).toList()) {
                Path file = Objects.requireNonNull(unreached.remove(name));
                reached.put(name, file);
                // A class file spells the classes that it uses with slashes, and one that it loads by name with dots.
                texts.push(Files.readString(file, StandardCharsets.ISO_8859_1).replace('/', '.'));
            }
        }
        return List.copyOf(reached.values());
    }

    private static String nameOf(Path relative) {
        String name = relative.toString().replace(relative.getFileSystem().getSeparator(), ".");
        return name.substring(0, name.length() - SUFFIX.length());
    }
}
