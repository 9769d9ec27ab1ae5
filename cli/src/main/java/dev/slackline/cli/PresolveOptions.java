package dev.slackline.cli;

import dev.slackline.ipm.Settings;
import dev.slackline.support.internal.names.Ids;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The options for what is done to a model before it is solved. */
final class PresolveOptions {
    @Option(
            names = "--presolve",
            paramLabel = "on|off",
            description = "Simplify a program or an SDP first (default on).")
    private String presolve = "on";

    @Option(names = "--scaling", paramLabel = "on|off", description = "Equilibrate a program or an SDP (default on).")
    private String scaling = "on";

    Settings.Builder applyTo(Settings.Builder builder) {
        return builder.presolve(isOn("--presolve", presolve)).scaling(isOn("--scaling", scaling));
    }

    private static boolean isOn(String option, String value) {
        return Ids.find("value of " + option, value, List.of("on", "off"), Function.identity())
                .equals("on");
    }
}
