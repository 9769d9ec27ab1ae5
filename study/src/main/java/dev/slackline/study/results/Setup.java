package dev.slackline.study.results;

import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * One way to solve, by the ids that were given. A plain linear system has no method and no inner rule.
 *
 * @param method the outer method, with the parameters that differ from its defaults
 * @param krylov the Krylov method
 * @param preconditioner the preconditioner, or a linear solver such as {@code direct}
 * @param innerRule the inner rule, or {@code default} for the method's own
 */
public record Setup(String method, String krylov, String preconditioner, String innerRule) {
    /** Names it by what sets it apart among some setups, which it should be one of. */
    public String labelAmong(Collection<Setup> all) {
        List<Function<Setup, String>> others = List.of(Setup::innerRule, Setup::krylov, Setup::method);
        StringJoiner label = new StringJoiner(" / ").add(preconditioner);
        for (Function<Setup, String> part : others) {
            long kinds = all.stream()
                    .map(part)
                    .filter(id -> !id.isEmpty())
                    .distinct()
                    .count();
            if (kinds > 1 && !part.apply(this).isEmpty()) {
                label.add(part.apply(this));
            }
        }
        return label.toString();
    }
}
