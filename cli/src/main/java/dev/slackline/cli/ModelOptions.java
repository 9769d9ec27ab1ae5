package dev.slackline.cli;

import dev.slackline.problems.ContactProblem;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.problems.Problem;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.support.internal.names.Ids;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The options for reading a model. */
final class ModelOptions {
    static final String OUTPUT_DESCRIPTION =
            "For a program, a file named .mps, .qps, .lp or .cbf, for a conic program .cbf, and for an SDP .dat-s, perhaps followed by .gz. For an LCP, a folder.";

    @Option(names = "--relax", description = "Ignore integrality. Without this an integer model is refused.")
    private boolean relax;

    @Option(
            names = "--friction",
            paramLabel = "LAW",
            description = "For a folder with mu.mtx: coulomb (default), or its relaxation convex.")
    private String friction = Ids.of(FrictionLaw.COULOMB);

    FrictionLaw law() {
        return Ids.find("law of friction", friction, FrictionLaw.class);
    }

    boolean relaxes() {
        return relax;
    }

    Problem read(Path file, Consumer<String> warnings) throws IOException {
        FrictionLaw law = law();
        Problem problem = ModelFiles.read(file, new ReadOptions(relax, warnings));
        return problem instanceof ContactProblem contacts ? contacts.withLaw(law) : problem;
    }
}
