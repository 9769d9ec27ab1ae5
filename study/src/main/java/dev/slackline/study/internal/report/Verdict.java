package dev.slackline.study.internal.report;

import dev.slackline.study.results.Run;
import dev.slackline.study.results.Standing;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sentence that a report leads with. It names a winner on time only if the timings bear that out. */
final class Verdict {
    private static final int FEWEST_TIMINGS = 3;

    /** Runs in one JVM can differ by this factor for as long as it lives, by how their code was compiled. */
    private static final double LEAST_LEAD = 1.05;

    private final Comparison comparison;
    private final Standing leader;

    private Verdict(Comparison comparison, Standing leader) {
        this.comparison = comparison;
        this.leader = leader;
    }

    static String on(Comparison comparison) {
        if (comparison.entries.isEmpty()) {
            return "No run has finished";
        }
        if (comparison.entries.size() == 1) {
            Run only = comparison.entries.get(0).first();
            return only.problem() + ": " + only.measurement().status();
        }
        List<Standing> standings = comparison.standings();
        Standing leader = standings.get(0);
        return leader.solved() == 0
                ? "No setup solved a problem"
                : new Verdict(comparison, leader).against(standings.subList(1, standings.size()));
    }

    private String against(List<Standing> others) {
        String solved = "solved " + leader.solved() + " of " + leader.tried()
                + (leader.tried() == 1 ? " problem" : " problems");
        List<Standing> level = others.stream()
                .filter(other -> other.solved() == leader.solved())
                .toList();
        if (level.isEmpty()) {
            boolean triedAll = others.stream().allMatch(other -> other.tried() >= leader.tried());
            if (others.isEmpty() || !triedAll) {
                return label(leader) + " " + solved + (triedAll ? "" : "; some others were tried on fewer");
            }
            return label(leader) + " wins: it " + solved + ", more than any other";
        }
        if (comparison.machines() > 1) {
            return "No clear difference: the runs are from " + comparison.machines() + " machines";
        }
        if (Stream.concat(Stream.of(leader), level.stream()).anyMatch(this::lacksTimings)) {
            return "No clear difference: a winner needs " + FEWEST_TIMINGS + " timings of each run";
        }
        List<String> close = level.stream()
                .filter(other -> !isClearlySlower(other))
                .map(this::label)
                .toList();
        return close.isEmpty()
                ? label(leader) + " wins: it " + solved + ", and was the fastest on " + leader.wins()
                : "No clear difference between " + label(leader) + " and " + String.join(", ", close);
    }

    private boolean lacksTimings(Standing standing) {
        return timesOf(standing).values().stream().anyMatch(times -> times.count() < FEWEST_TIMINGS);
    }

    /** Sets the rival's best against the leader's worst, as a geometric mean over the problems that both solved. */
    private boolean isClearlySlower(Standing rival) {
        Map<String, Spread> ofLeader = timesOf(leader);
        DoubleSummaryStatistics logLeads = new DoubleSummaryStatistics();
        timesOf(rival).forEach((problem, theirs) -> {
            Spread ours = ofLeader.get(problem);
            if (ours != null) {
                logLeads.accept(Math.log(theirs.low() / ours.high()));
            }
        });
        return logLeads.getAverage() > Math.log(LEAST_LEAD);
    }

    private Map<String, Spread> timesOf(Standing standing) {
        return comparison.entries.stream()
                .filter(entry -> entry.first().setup().equals(standing.setup()) && Double.isFinite(entry.timeRatio()))
                .collect(Collectors.toMap(entry -> entry.first().problem(), Comparison.Entry::times));
    }

    private String label(Standing standing) {
        return standing.setup().labelAmong(comparison.setups);
    }
}
