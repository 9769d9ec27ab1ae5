package dev.slackline.study.internal;

import dev.slackline.problems.Problem;
import dev.slackline.problems.internal.tables.Csv;
import dev.slackline.sparse.InputException;
import dev.slackline.sparse.internal.Checks;
import dev.slackline.support.internal.text.TextInput;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Collects a study's problems, each under a name of its own. */
public final class Subjects {
    private static final String SUFFIXES = "\\.(mps|qps|lp|dat-s|cbf|nl|mtx)(\\.gz|\\.bz2)?";

    private final Map<String, Subject> byName = new LinkedHashMap<>();

    /** Returns a file's name without its suffixes. */
    public static String nameOf(Path path) {
        String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
        return Csv.oneLine(name.replaceFirst("(?is)(?<=.)" + SUFFIXES + "$", ""));
    }

    /** Adds a file, an LCP's folder, or all such that a folder holds. */
    public void addPath(Path path) throws IOException {
        if (!Files.exists(path)) {
            throw new InputException(path.toString(), 0, "no such file or folder");
        }
        if (!Files.isDirectory(path) || isLcp(path)) {
            addFile(path);
            return;
        }
        int before = byName.size();
        for (Path member : members(path)) {
            if (Files.isDirectory(member) ? isLcp(member) : member.toString().matches("(?is).*" + SUFFIXES)) {
                addFile(member);
            }
        }
        if (byName.size() == before) {
            throw new InputException(path.toString(), 0, "the folder holds no further model or matrix");
        }
    }

    public void addGenerated(Family family, double scale, long seed) {
        Checks.requireBetween("the scale", scale, 0, Family.LARGEST_SCALE);
        Subject subject = new Subject.Generated(family, scale, seed);
        byName.put(subject.name(), subject);
    }

    public void addGiven(String name, Problem problem) {
        Subject subject = new Subject.Given(Csv.oneLine(name), problem);
        if (subject.name().isEmpty() || byName.putIfAbsent(subject.name(), subject) != null) {
            throw new IllegalArgumentException("each problem needs a name of its own, not " + TextInput.quote(name));
        }
    }

    public List<Subject> toList() {
        if (byName.isEmpty()) {
            throw new IllegalArgumentException("a study needs at least one problem");
        }
        return List.copyOf(byName.values());
    }

    /** Of two files with one name, the second goes by its path. */
    private void addFile(Path path) throws IOException {
        Subject namesake = byName.get(nameOf(path));
        if (!(namesake instanceof Subject.OnDisk other && Files.isSameFile(other.path(), path))) {
            String name = namesake == null ? nameOf(path) : Csv.oneLine(path.toString());
            byName.put(name, new Subject.OnDisk(name, path));
        }
    }

    private static boolean isLcp(Path folder) throws IOException {
        List<String> names = members(folder).stream().map(Subjects::nameOf).toList();
        return names.containsAll(List.of("M", "q")) || names.containsAll(List.of("P", "Q", "a"));
    }

    private static List<Path> members(Path folder) throws IOException {
        try (Stream<Path> members = Files.list(folder)) {
            return members.sorted().toList();
        }
    }
}
