package dev.slackline.study.internal;

import dev.slackline.ipm.Settings;
import dev.slackline.study.internal.tables.PluginCode;
import dev.slackline.study.results.Setup;
import java.util.List;

/**
 * A setup, and the settings that it stands for.
 *
 * @param reference the same with the solver's own choice of linear solver, for the run that a replay records
 * @param code the fingerprints of the plug-ins that it uses
 */
public record Contender(Setup setup, Settings settings, Settings reference, List<PluginCode> code) {}
