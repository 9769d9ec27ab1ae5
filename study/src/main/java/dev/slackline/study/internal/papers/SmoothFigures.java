package dev.slackline.study.internal.papers;

import static dev.slackline.study.internal.papers.Reproduction.figure;

import dev.slackline.ipm.internal.papers.Experiment;
import dev.slackline.ipm.methods.SmoothLm;
import dev.slackline.ipm.methods.SmoothingNewton;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.WeightedProblems;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The tables of the two papers on weighted problems. */
final class SmoothFigures {
    private SmoothFigures() {}

    static List<Figure> heTang() {
        Example example = WeightedProblems.denseCentring(200, 1);
        SplittableRandom random = new SplittableRandom(2);
        double[] unit = Vectors.of(200, j -> j == 0 ? 1 : 0);
        List<Solution> starts = List.of(
                example.start(),
                Solution.of(unit, new double[100], unit),
                Solution.of(
                        random.doubles(200).toArray(),
                        random.doubles(100).toArray(),
                        random.doubles(200).toArray()));
        double[] printed = {8.9, 12.0, 10.4};
        return IntStream.range(0, printed.length)
                .mapToObj(k -> figure(
                        "monotone, n = 200, start " + (k + 1),
                        printed[k],
                        SmoothLm.defaults(SmoothLm.Variant.SQUARED),
                        new Example(example.problem(), starts.get(k)),
                        run -> run.distance() <= 1e-5))
                .toList();
    }

    static List<Figure> tianYuZhangYe() {
        SmoothingNewton method = SmoothingNewton.defaults();
        Predicate<Experiment> done = run -> run.distance() <= 1e-9;
        IntFunction<IntSupplier> market =
                buyers -> () -> new Experiment(method, WeightedProblems.fisherMarket(buyers, buyers * 3 / 2, 1), null)
                        .iterationsUntil(done);
        return List.of(
                figure("example 4.3", 7, method, PaperExamples.weightedCentre(), done),
                new Figure("Fisher market, 10 buyers and 15 goods", 5.9, market.apply(10)),
                new Figure("Fisher market, 20 buyers and 30 goods", 5.8, market.apply(20)));
    }
}
