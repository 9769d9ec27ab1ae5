package dev.slackline.benchmarks;

import dev.slackline.problems.Problem;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** The MPS reader's megabytes per second, on generated files. */
public class ReadingBenchmark extends Defaults {
    @Param({"FLOW_GRID3D", "SET_COVER", "BASIS_PURSUIT", "TRANSPORT"})
    public Family family = Family.FLOW_GRID3D;

    private Path file = Path.of("");

    @Setup
    public void write() throws IOException {
        file = Files.createTempFile("slackline", ".mps");
        ModelFiles.write(family.generate(1, 1), file);
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public Problem read(Traffic traffic) throws IOException {
        traffic.add(Files.size(file));
        return ModelFiles.read(file);
    }
}
