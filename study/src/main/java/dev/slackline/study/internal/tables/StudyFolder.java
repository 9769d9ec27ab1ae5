package dev.slackline.study.internal.tables;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.InputException;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.support.internal.text.TextOutput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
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
    private static final String REPORT = "report.html";

    private final Path folder;
    private final FileChannel lock;
    private final Map<String, Condition> conditions = new LinkedHashMap<>();
    private final Map<String, ProblemCard> problems = new LinkedHashMap<>();
    private final TreeMap<Integer, Run> runs = new TreeMap<>();
    private final Map<Pair, List<Run>> runsByPair = new HashMap<>();
    private final List<SolveRow> solves = new ArrayList<>();
    private final List<CurvePoint> curves = new ArrayList<>();
    private final Table<SolveRow> solveTable = Tables.solves(number -> requireNonNull(runs.get(number)));

    private record Pair(String problem, Setup setup) {}

    private StudyFolder(Path folder, FileChannel lock) {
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

    public static StudyFolder open(Path folder, List<Condition> wanted) throws IOException {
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
            opened.rewrite();
            return opened;
        } catch (IOException | RuntimeException failure) {
            lock.close();
            throw failure;
        }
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

    public StudyData data() {
        return new StudyData(
                List.copyOf(conditions.values()),
                List.copyOf(problems.values()),
                List.copyOf(runs.values()),
                solves,
                curves);
    }

    @Override
    public void close() throws IOException {
        lock.close();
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
        solves.removeIf(row -> !runs.containsKey(row.run()));
        curves.removeIf(row -> !runs.containsKey(row.run()));
    }

    private void adopt(List<Condition> wanted) throws IOException {
        for (Condition condition : wanted) {
            Condition earlier = conditions.put(condition.name(), condition);
            if (earlier != null && !runs.isEmpty() && !isSame(earlier.value(), condition.value())) {
                throw new IOException(folder + ": its runs were made with another " + condition.name() + " ("
                        + earlier.value() + ", now " + condition.value() + "); choose another folder");
            }
        }
    }

    /** A spreadsheet may have spelt a number in another way. */
    private static boolean isSame(String one, String other) {
        return one.equals(other) || Decimals.parse(one) == Decimals.parse(other);
    }

    /** Each file is replaced whole, and then ends with a line end, in our own encoding and order of columns. */
    private void rewrite() throws IOException {
        StudyData data = data();
        replace(CONDITIONS, Tables.CONDITIONS.text(data.conditions()));
        replace(PROBLEMS, Tables.PROBLEMS.text(data.problems()));
        replace(SOLVES, solveTable.text(solves));
        replace(CURVES, Tables.CURVES.text(curves));
        replace(RUNS, Tables.RUNS.text(data.runs()));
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
        Files.writeString(folder.resolve(name), lines, StandardOpenOption.APPEND);
    }
}
