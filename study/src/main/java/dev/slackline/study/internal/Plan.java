package dev.slackline.study.internal;

import dev.slackline.ipm.Settings;
import dev.slackline.problems.FrictionLaw;
import dev.slackline.study.internal.tables.Condition;
import dev.slackline.study.internal.tables.PluginCode;
import dev.slackline.study.results.Setup;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.support.internal.text.Decimals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** All that a study is to do. */
public record Plan(
        List<Subject> subjects,
        List<Contender> contenders,
        Settings common,
        int warmUps,
        OptionalInt repeats,
        boolean relax,
        FrictionLaw law,
        boolean replay,
        Optional<Path> export) {
    private static final String DEFAULT = "default";

    /** Returns the setups that apply to a problem. Methods and inner rules make no difference to a plain matrix. */
    List<Contender> contendersFor(Subject subject) {
        Map<Setup, Contender> distinct = new LinkedHashMap<>();
        for (Contender contender : contenders) {
            Setup full = contender.setup();
            Setup setup = subject.isMatrix() ? new Setup("", full.krylov(), full.preconditioner(), "") : full;
            distinct.putIfAbsent(
                    setup, new Contender(setup, contender.settings(), contender.reference(), contender.code()));
        }
        return List.copyOf(distinct.values());
    }

    /** Returns what must not change between the runs in one folder, or they could not be compared. */
    List<Condition> conditions() throws IOException {
        List<Condition> conditions = new ArrayList<>();
        OptionalDouble tolerance = common.tolerance();
        OptionalInt iterations = common.maxIterations();
        conditions.add(new Condition("mode", replay ? "replay" : "whole runs"));
        conditions.add(
                new Condition("tolerance", tolerance.isPresent() ? Decimals.format(tolerance.getAsDouble()) : DEFAULT));
        conditions.add(new Condition(
                "time limit",
                Decimals.format(TimeUnit.NANOSECONDS.convert(common.timeLimit().orElseThrow()) / 1e9) + " s"));
        conditions.add(new Condition("iteration limit", iterations.isPresent() ? "" + iterations.getAsInt() : DEFAULT));
        conditions.add(new Condition("threads", "" + common.threads()));
        conditions.add(new Condition("presolve", common.presolve() ? "on" : "off"));
        conditions.add(new Condition("scaling", common.scaling() ? "on" : "off"));
        conditions.add(new Condition("integer models", relax ? "relaxed" : "refused"));
        if (subjects.stream().anyMatch(Subject::hasFriction)) {
            conditions.add(new Condition("friction", Ids.of(law)));
        }
        for (Subject subject : subjects) {
            conditions.add(new Condition("problem " + subject.name(), subject.fingerprint()));
        }
        return conditions;
    }

    List<PluginCode> plugins() {
        return contenders.stream()
                .flatMap(contender -> contender.code().stream())
                .distinct()
                .toList();
    }

    /** Returns them in the groups that take turns. A replay holds one recording at a time, so there each has its group. */
    Collection<List<Contender>> rivalsFor(Subject subject) {
        return contendersFor(subject).stream()
                .collect(Collectors.groupingBy(
                        contender -> replay ? contender.reference() : common, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
