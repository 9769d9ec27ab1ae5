package dev.slackline.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code slackline-spark} command. It shares the options and the reports of {@code slackline}, and so their package. */
@Command(
        name = "slackline-spark",
        description = "Solves linear programs with very many columns on Apache Spark.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND")
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.ofProcess();
        terminal.exit(run(terminal, arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine line = new CommandLine(new SparkMain())
                .addSubcommand(new SparkSolveCommand(terminal))
                .addSubcommand(new SparkConvertCommand(terminal))
                .addSubcommand(new SparkGenerateCommand(terminal));
        return Main.execute(line, terminal, arguments);
    }
}
