package dev.slackline.cli;

import dev.slackline.problems.Problem;
import dev.slackline.problems.io.ModelFiles;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline generate}. */
@Command(
        name = "generate",
        description = "Writes a large random problem. The same scale and seed give the same problem.",
        footer = {"", "Example:", "  slackline generate flow-grid3d flow.mps --scale 0.1"})
final class GenerateCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "FAMILY",
            completionCandidates = Choices.OfFamily.class,
            description = {
                "An LP: flow-random, flow-grid3d, transport, multicommodity, set-cover, basis-pursuit, lot-sizing or facility-location.",
                "A QP: tomography.",
                "An LCP: obstacle2d, obstacle3d, convection2d, contact or journal-bearing. A weighted LCP: fisher.",
                "A conic program: total-variation or robust-packing.",
                "An SDP: max-cut, theta or completion."
            })
    private String family = "";

    @Parameters(index = "1", paramLabel = "OUTPUT", description = ModelOptions.OUTPUT_DESCRIPTION)
    private Path target = Path.of("");

    @Option(
            names = "--scale",
            paramLabel = "S",
            description = "Multiplies the number of unknowns (default 1, which gives a large problem).")
    private double scale = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random data (default 1).")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        Problem problem = Ids.find("family", family, Family.class).generate(scale, seed);
        ModelFiles.write(problem, target, terminal()::warn);
        terminal().print(target + ": " + problem);
        return ExitCodes.SUCCESS;
    }
}
