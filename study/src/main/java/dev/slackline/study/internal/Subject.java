package dev.slackline.study.internal;

import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.Problem;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.io.MatrixMarket;
import dev.slackline.study.internal.linear.LinearSystem;
import dev.slackline.support.internal.text.Decimals;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One problem of a study, which is read or made only when its turn comes. */
public sealed interface Subject {
    String name();

    /** Returns a text that changes when the problem does, as far as that can be told. */
    String fingerprint() throws IOException;

    /** Tells whether it is a plain linear system. */
    default boolean isMatrix() {
        return false;
    }

    /** Tells whether it takes its law of friction from the study. */
    default boolean hasFriction() {
        return false;
    }

    Task load(ReadOptions options, FrictionLaw law) throws IOException;

    /** A model or a matrix on the disk. */
    record OnDisk(String name, Path path) implements Subject {
        @Override
        public String fingerprint() throws IOException {
            return Fingerprints.ofPath(path);
        }

        @Override
        public boolean hasFriction() {
            return Stream.of("", ".gz", ".bz2").anyMatch(suffix -> Files.exists(path.resolve("mu.mtx" + suffix)));
        }

        @Override
        public boolean isMatrix() {
            return Files.isRegularFile(path) && path.toString().matches("(?is).*\\.mtx(\\.gz|\\.bz2)?");
        }

        @Override
        public Task load(ReadOptions options, FrictionLaw law) throws IOException {
            if (isMatrix()) {
                return new MatrixTask(LinearSystem.withRandomSolution(MatrixMarket.readMatrix(path)));
            }
            Problem problem = ModelFiles.read(path, options);
            return new ModelTask(problem instanceof ContactProblem contacts ? contacts.withLaw(law) : problem);
        }
    }

    /** A member of a family. */
    record Generated(Family family, double scale, long seed) implements Subject {
        @Override
        public String name() {
            return family.id() + ":scale=" + Decimals.format(scale) + ":seed=" + seed;
        }

        @Override
        public String fingerprint() {
            return "generated";
        }

        @Override
        public Task load(ReadOptions options, FrictionLaw law) {
            return new ModelTask(family.generate(scale, seed));
        }
    }

    /** A problem that the caller holds. */
    record Given(String name, Problem problem) implements Subject {
        @Override
        public String fingerprint() {
            return problem.toString();
        }

        @Override
        public Task load(ReadOptions options, FrictionLaw law) {
            return new ModelTask(problem);
        }
    }
}
