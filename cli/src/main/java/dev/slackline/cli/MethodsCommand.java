package dev.slackline.cli;

import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.ipm.methods.Profile;
import dev.slackline.support.internal.names.Ids;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code slackline methods}. */
@Command(
        name = "methods",
        description = "Lists the outer methods: their class of problems, start, bound and parameters.")
final class MethodsCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "Show only these methods, with their sources.")
    private List<String> ids = new ArrayList<>();

    @Override
    public Integer call() {
        List<Method> methods =
                ids.isEmpty() ? Methods.all() : ids.stream().map(Methods::parse).toList();
        printRow("id", "problems", "start", "iterations");
        for (Method method : methods) {
            Profile profile = method.profile();
            printRow(method.id(), Ids.of(profile.problems()), Ids.of(profile.start()), profile.bound());
            StringJoiner parameters = new StringJoiner(" ", "    ", "");
            Methods.parameters(method).forEach((name, value) -> parameters.add(name + "=" + value));
            terminal().print(parameters.toString());
            if (!ids.isEmpty()) {
                terminal().print("    " + profile.source());
            }
        }
        terminal()
                .print(
                        "Set a parameter with --param NAME=VALUE. docs/methods.md says what each means, and what a 0 stands for.");
        return ExitCodes.SUCCESS;
    }

    private void printRow(String id, String problems, String start, String bound) {
        terminal().print(String.format(Locale.ROOT, "%-32s %-18s %-11s %s", id, problems, start, bound));
    }
}
