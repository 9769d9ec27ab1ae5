package dev.slackline.study.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.InputException;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.support.internal.text.TextOutput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A study's files, held open by one study at a time. A run's row is written after its other rows, and so commits them.
 * Opening drops whatever a kill has left uncommitted.
 */
public final class StudyFolder implements Closeable {
    private static final String CONDITIONS = "conditions.csv";
    private static final String PROBLEMS = "problems.csv";
    private static final String RUNS = "runs.csv";
    private static final String SOLVES = "solves.csv";
    private static final String CURVES = "curves.csv";
    private static final String TIMINGS = "timings.csv";
    private static final String REPORT = "report.html";

    private final Path folder;
    private final @Nullable FileChannel lock;
    private final Map<String, Condition> conditions = new LinkedHashMap<>();
    private final Map<String, ProblemCard> problems = new LinkedHashMap<>();
    private final TreeMap<Integer, Run> runs = new TreeMap<>();
    private final Map<Pair, List<Run>> runsByPair = new HashMap<>();
    private final List<SolveRow> solves = new ArrayList<>();
    private final List<CurvePoint> curves = new ArrayList<>();
    private final List<Timing> timings = new ArrayList<>();
    private final Table<SolveRow> solveTable = Tables.solves(number -> requireNonNull(runs.get(number)));

    private record Pair(String problem, Setup setup) {}

    private StudyFolder(Path folder, @Nullable FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    /** Makes a folder, with an error that names the cause. */
    public static void create(Path folder) throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (FileSystemException refused) {
            String reason = refused instanceof FileAlreadyExistsException ? "this is a file" : refused.getReason();
            throw new IOException(
                    folder + ": cannot make the folder: " + Objects.requireNonNullElse(reason, "permission denied"),
                    refused);
        }
    }

    public static StudyFolder open(Path folder, List<Condition> wanted, List<PluginCode> plugins) throws IOException {
        create(folder);
        TextOutput.requireWritable(folder.resolve(REPORT));
        if (Files.exists(folder.resolve(REPORT)) && !Files.exists(folder.resolve(CONDITIONS))) {
            throw new IOException(folder + ": the folder has a " + REPORT + " but holds no study; choose another");
        }
        FileChannel lock =
                FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (!takes(lock)) {
                throw new IOException(folder + ": another study is running in this folder");
            }
            StudyFolder opened = new StudyFolder(folder, lock);
            opened.read();
            opened.adopt(wanted);
            for (PluginCode plugin : plugins) {
                opened.adopt(plugin);
            }
            opened.rewrite();
            return opened;
        } catch (IOException | RuntimeException failure) {
            lock.close();
            throw failure;
        }
    }

    /** Reads a study, which may still be running, and changes nothing. */
    static StudyData contentsOf(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(CONDITIONS))) {
            throw new InputException(
                    folder.toString(), 0, Files.exists(folder) ? "this holds no study" : "no such folder");
        }
        StudyFolder study = new StudyFolder(folder, null);
        study.read();
        return study.data();
    }

    /** Returns the place for a report in a folder, and throws if someone else's file is there. */
    public static Path reportIn(Path folder) throws IOException {
        create(folder);
        Path file = folder.resolve(REPORT);
        TextOutput.requireWritable(file);
        if (Files.exists(file)
                && !Files.readString(file, StandardCharsets.ISO_8859_1).contains("<title>Slackline report")) {
            throw new IOException(file + ": this is no report of Slackline; choose another folder");
        }
        return file;
    }

    public Path report() {
        return folder.resolve(REPORT);
    }

    public int nextRunNumber() {
        return runs.isEmpty() ? 1 : runs.lastKey() + 1;
    }

    public List<Run> runsOf(String problem, Setup setup) {
        return runsByPair.getOrDefault(new Pair(problem, setup), List.of());
    }

    public void add(Run run, Optional<ProblemCard> card, List<SolveRow> itsSolves, List<CurvePoint> itsCurves)
            throws IOException {
        if (card.isPresent() && problems.putIfAbsent(run.problem(), card.get()) == null) {
            append(PROBLEMS, Tables.PROBLEMS.lines(List.of(card.get())));
        }
        remember(run);
        solves.addAll(itsSolves);
        curves.addAll(itsCurves);
        append(SOLVES, solveTable.lines(itsSolves));
        append(CURVES, Tables.CURVES.lines(itsCurves));
        append(RUNS, Tables.RUNS.lines(List.of(run)));
    }

    public void add(Timing timing) throws IOException {
        timings.add(timing);
        append(TIMINGS, Tables.TIMINGS.lines(List.of(timing)));
    }

    public StudyData data() {
        return new StudyData(
                List.copyOf(conditions.values()),
                List.copyOf(problems.values()),
                List.copyOf(runs.values()),
                solves,
                curves,
                timings);
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }

    private static boolean takes(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    private void read() throws IOException {
        Tables.CONDITIONS.read(folder.resolve(CONDITIONS)).forEach(row -> conditions.put(row.name(), row));
        Tables.PROBLEMS.read(folder.resolve(PROBLEMS)).forEach(row -> problems.put(row.name(), row));
        for (Run run : Tables.RUNS.read(folder.resolve(RUNS))) {
            if (runs.containsKey(run.number())) {
                throw new InputException(folder.resolve(RUNS).toString(), 0, "run " + run.number() + " is given twice");
            }
            remember(run);
        }
        solves.addAll(solveTable.read(folder.resolve(SOLVES)));
        curves.addAll(Tables.CURVES.read(folder.resolve(CURVES)));
        timings.addAll(Tables.TIMINGS.read(folder.resolve(TIMINGS)));
        timings.removeIf(row -> !runs.containsKey(row.run()));
        solves.removeIf(row -> !runs.containsKey(row.run()));
        curves.removeIf(row -> !runs.containsKey(row.run()));
    }

    private void adopt(List<Condition> wanted) throws IOException {
        for (Condition condition : wanted) {
            Condition earlier = conditions.put(condition.name(), condition);
            if (earlier != null && !runs.isEmpty() && !earlier.agreesWith(condition)) {
                throw new IOException(folder + ": its runs were made with another " + condition.name() + " ("
                        + earlier.value() + ", now " + condition.value() + "); choose another folder");
            }
        }
    }

    /**
     * Marks the runs of a plug-in that has changed, and takes the mark off those of a version that has come back. The runs
     * are written before the conditions, so a step that a kill has cut short is simply taken again.
     */
    private void adopt(PluginCode plugin) throws IOException {
        Condition recorded = conditions.put(plugin.asPresent().name(), plugin.asPresent());
        if (recorded != null && !plugin.matches(recorded.value())) {
            PluginCode earlier = new PluginCode(plugin.id(), recorded.value(), "");
            conditions.put(earlier.asEarlier().name(), earlier.asEarlier());
            relabel(earlier::marked);
            rewrite();
        }
        conditions.remove(plugin.asEarlier().name());
        relabel(plugin::unmarked);
    }

    private void relabel(UnaryOperator<Run> change) {
        List<Run> changed = runs.values().stream().map(change).toList();
        runsByPair.clear();
        changed.forEach(this::remember);
    }

    /** Each file is replaced whole, and then ends with a line end, in our own encoding and order of columns. */
    private void rewrite() throws IOException {
        StudyData data = data();
        replace(TIMINGS, Tables.TIMINGS.text(timings));
        replace(PROBLEMS, Tables.PROBLEMS.text(data.problems()));
        replace(SOLVES, solveTable.text(solves));
        replace(CURVES, Tables.CURVES.text(curves));
        replace(RUNS, Tables.RUNS.text(data.runs()));
        replace(CONDITIONS, Tables.CONDITIONS.text(data.conditions()));
    }

    private void remember(Run run) {
        runs.put(run.number(), run);
        runsByPair
                .computeIfAbsent(new Pair(run.problem(), run.setup()), pair -> new ArrayList<>())
                .add(run);
    }

    private void replace(String name, String text) throws IOException {
        TextOutput.write(folder.resolve(name), out -> out.write(text));
    }

    private void append(String name, String lines) throws IOException {
        try {
            Files.writeString(folder.resolve(name), lines, StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw TextOutput.unwritable(folder.resolve(name), failure);
        }
    }
}
