package dev.slackline.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code slackline completion}. */
@Command(
        name = "completion",
        description = "Prints a script that completes commands and options in bash and zsh.",
        footer = {"", "Example:", "  source <(slackline completion)"})
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        terminal().print(AutoComplete.bash("slackline", Main.commandLine(terminal(), "")));
        return ExitCodes.SUCCESS;
    }
}
