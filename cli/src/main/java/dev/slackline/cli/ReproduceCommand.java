package dev.slackline.cli;

import dev.slackline.study.internal.papers.Figure;
import dev.slackline.study.internal.papers.Reproduction;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline reproduce}. */
@Command(
        name = "reproduce",
        description = "Runs the papers' experiments, and prints each paper's iteration counts beside ours.")
final class ReproduceCommand extends Subcommand {
    private static final String ROW = "  %-58s %7s %7s";

    @Parameters(paramLabel = "PAPER", description = "Only these papers, such as kheirfam or fang-yu.")
    private List<String> ids = new ArrayList<>();

    @Option(
            names = "--netlib",
            paramLabel = "FOLDER",
            description = "Adds gurtuna-netlib and interior-hpe-netlib, on the Netlib files in this folder.")
    private @Nullable Path netlib;

    @Override
    public Integer call() throws IOException {
        List<Reproduction> all = new ArrayList<>(Reproduction.all());
        if (netlib != null) {
            all.addAll(Reproduction.onNetlib(netlib));
        }
        List<Reproduction> chosen = ids.stream()
                .map(id -> Ids.find("paper", id, all, Reproduction::id))
                .toList();
        for (Reproduction paper : chosen.isEmpty() ? all : chosen) {
            terminal().print(paper.id() + ": " + paper.remark());
            terminal().print(ROW.formatted("experiment", "paper", "ours"));
            for (Figure figure : paper.figures().get()) {
                int ours = figure.measurement().getAsInt();
                terminal()
                        .print(ROW.formatted(
                                figure.experiment(), Decimals.format(figure.printed()), ours < 0 ? "fails" : ours));
            }
            terminal().print("");
        }
        return ExitCodes.SUCCESS;
    }
}
