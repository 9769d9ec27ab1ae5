package dev.slackline.cli;

import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.plugins.Parameter;
import dev.slackline.plugins.Plugin;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code slackline preconditioners} and {@code slackline rules}. */
abstract class ListCommand extends Subcommand {
    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    abstract List<? extends Plugin> choices();

    @Override
    public Integer call() throws IOException {
        plugins.load();
        for (Plugin choice : choices()) {
            terminal().print(String.format(Locale.ROOT, "%-24s %s", choice.id(), choice.description()));
            for (Parameter parameter : choice.parameters()) {
                String value = Double.isNaN(parameter.defaultValue())
                        ? "(by problem)"
                        : Decimals.format(parameter.defaultValue());
                terminal()
                        .print(String.format(
                                Locale.ROOT,
                                "    %-20s %s; %s",
                                parameter.name() + "=" + value,
                                parameter.meaning(),
                                parameter.range()));
            }
        }
        terminal().print("Set parameters as ID:NAME=VALUE:NAME=VALUE, or the first as ID:VALUE.");
        return ExitCodes.SUCCESS;
    }

    @Command(name = "preconditioners", description = "Lists the preconditioners and their parameters.")
    static final class OfPreconditioners extends ListCommand {
        @Override
        List<? extends Plugin> choices() {
            return Preconditioners.all();
        }
    }

    @Command(name = "rules", description = "Lists the inner rules and their parameters.")
    static final class OfRules extends ListCommand {
        @Override
        List<? extends Plugin> choices() {
            return InnerRules.all();
        }
    }
}
