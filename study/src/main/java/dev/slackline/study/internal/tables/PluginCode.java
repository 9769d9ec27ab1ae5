package dev.slackline.study.internal.tables;

import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The fingerprint of a plug-in's code. The runs of an earlier version stay in a study, with a mark from its fingerprint.
 *
 * @param ofWholeJar the fingerprint that the first release recorded
 */
public record PluginCode(String id, String fingerprint, String ofWholeJar) {
    private static final String PREFIX = "code of ";
    private static final int MARK_LENGTH = 6;

    /** Returns the plug-in that a condition is about, if it is about the present version of one. */
    static Optional<PluginCode> in(Condition condition) {
        return condition.name().startsWith(PREFIX) && !condition.name().contains("@")
                ? Optional.of(new PluginCode(condition.name().substring(PREFIX.length()), condition.value(), ""))
                : Optional.empty();
    }

    Condition asPresent() {
        return new Condition(PREFIX + id, fingerprint);
    }

    Condition asEarlier() {
        return new Condition(PREFIX + id + mark(), fingerprint);
    }

    boolean matches(String recorded) {
        return recorded.equals(fingerprint) || recorded.equals(ofWholeJar);
    }

    /** Marks a run as one of this version, if it uses the plug-in. */
    Run marked(Run run) {
        return relabelled(run, label -> usesPlugin(label) && !label.contains("@") ? label + mark() : label);
    }

    Run unmarked(Run run) {
        return relabelled(run, label -> usesPlugin(label) ? label.replace(mark(), "") : label);
    }

    private String mark() {
        return "@" + fingerprint.substring(Math.max(0, fingerprint.length() - MARK_LENGTH));
    }

    private boolean usesPlugin(String label) {
        return label.split("[:@]", -1)[0].equalsIgnoreCase(id);
    }

    private static Run relabelled(Run run, UnaryOperator<String> change) {
        Setup old = run.setup();
        Setup setup = new Setup(
                old.method(), old.krylov(), change.apply(old.preconditioner()), change.apply(old.innerRule()));
        return new Run(
                run.number(), run.problem(), setup, run.repeat(), run.threads(), run.measurement(), run.platform());
    }
}
