package dev.slackline.benchmarks;

import dev.slackline.Slackline;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.testsets.Family;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Sets {@code auto} beside every fixed choice of linear solver, on each generated family at the scale of the argument.
 * It is a plain program, since most choices lose by far and are stopped as soon as they have.
 */
public final class ChoiceBenchmark {
    private static final double DEFAULT_SCALE = 0.1;

    /** {@code auto} is run so many times before the others and after them, so that the compiler favours no later choice. */
    private static final int RUNS = 2;

    private record Choice(String name, Settings.Builder settings) {}

    private ChoiceBenchmark() {}

    public static void main(String[] arguments) {
        double scale = arguments.length > 0 ? Double.parseDouble(arguments[0]) : DEFAULT_SCALE;
        System.out.println("family              auto (s)  fastest               its (s)  auto over it");
        for (Family family : Family.values()) {
            Problem problem = family.generate(scale, 1);
            if (problem instanceof Program || problem instanceof Lcp) {
                compare(family, problem);
            }
        }
    }

    private static void compare(Family family, Problem problem) {
        double auto = leastSecondsOfAuto(problem);
        String fastest = "auto";
        double least = auto;
        for (Choice choice : fixedChoices()) {
            Duration limit = Duration.ofMillis((long) Math.ceil(1000 * least));
            double taken = seconds(problem, choice.settings.timeLimit(limit));
            fastest = taken < least ? choice.name : fastest;
            least = Math.min(least, taken);
        }
        auto = Math.min(auto, leastSecondsOfAuto(problem));
        fastest = auto <= least ? "auto" : fastest;
        least = Math.min(least, auto);
        System.out.printf(
                Locale.ROOT, "%-19s %8.2f  %-20s %8.2f  %12.2f%n", family.id(), auto, fastest, least, auto / least);
    }

    private static double leastSecondsOfAuto(Problem problem) {
        double least = Double.POSITIVE_INFINITY;
        for (int run = 0; run < RUNS; run++) {
            least = Math.min(least, seconds(problem, Settings.builder()));
        }
        return least;
    }

    private static List<Choice> fixedChoices() {
        List<Choice> choices = new ArrayList<>();
        choices.add(new Choice("direct", Settings.builder().linearSolver(LinearSolver.DIRECT)));
        choices.add(new Choice("iterative", Settings.builder().linearSolver(LinearSolver.ITERATIVE)));
        for (Preconditioners preconditioner : Preconditioners.values()) {
            choices.add(new Choice(preconditioner.id(), Settings.builder().preconditioner(preconditioner)));
        }
        return choices;
    }

    /** Returns infinity for a choice that fails, or that refuses the problem. */
    private static double seconds(Problem problem, Settings.Builder settings) {
        try {
            Result result = Slackline.solve(problem, settings.build());
            return result.isOptimal() ? result.statistics().seconds() : Double.POSITIVE_INFINITY;
        } catch (IllegalArgumentException refusal) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
