package dev.slackline.study.internal.papers;

import static dev.slackline.study.internal.papers.Reproduction.figure;

import dev.slackline.ipm.internal.papers.Experiment;
import dev.slackline.ipm.methods.AchacheTabchouche;
import dev.slackline.ipm.methods.AsadiMansouri;
import dev.slackline.ipm.methods.Kheirfam;
import dev.slackline.ipm.methods.PowerDirection;
import dev.slackline.problems.Lcp;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The tables of the four papers on full Newton steps. */
final class FullStepFigures {
    private FullStepFigures() {}

    static List<Figure> asadiMansouri() {
        AsadiMansouri method = new AsadiMansouri(AsadiMansouri.Variant.INFEASIBLE, 0, 0.1, 0.031, 1, 1);
        Predicate<Experiment> done = run -> Math.max(run.at.n * run.at.tau, run.at.residualNorm()) < 1e-4;
        List<Figure> figures = new ArrayList<>();
        figures.add(figure("example 6.1", 107, method, Example.uniform(PaperExamples.asadiMansouri(), 1, 1), done));
        int[] printed = {111, 117, 121};
        for (int k = 0; k < printed.length; k++) {
            Lcp murty = PaperExamples.withUnitLoad(TestMatrices.murty(10 * (k + 1)));
            figures.add(figure(
                    "example 6.2, n = " + murty.columns(), printed[k], method, Example.uniform(murty, 1, 1), done));
        }
        return figures;
    }

    static List<Figure> kheirfam() {
        int[] sizes = {3, 5, 7, 10, 15, 20};
        int[] printed = {1442, 2478, 3536, 5152, 7896, 10686};
        Kheirfam method = new Kheirfam(0, 0, 50, 40);
        List<Figure> figures = new ArrayList<>();
        for (int k = 0; k < sizes.length; k++) {
            int n = sizes[k];
            Example murty = Example.uniform(PaperExamples.withUnitLoad(TestMatrices.murty(n)), 50, 40);
            Example fathi = Example.uniform(PaperExamples.withUnitLoad(TestMatrices.fathi(n)), 50, 40);
            figures.add(figure("Murty, n = " + n, printed[k], method, murty, FullStepFigures::closesGap));
            figures.add(
                    figure("Fathi, n = " + n, n == 20 ? 10784 : printed[k], method, fathi, FullStepFigures::closesGap));
        }
        return figures;
    }

    static List<Figure> achacheTabchouche() {
        List<Figure> figures = new ArrayList<>();
        addTargets(figures, 1, 5, 51, 42, 33, 24, 16);
        addTargets(figures, 2, 6, 57, 47, 37, 27, 17);
        addTargets(figures, 2, 24, 120, 99, 78, 57, 36);
        addTargets(figures, 2, 200, 357, 295, 232, 169, 107);
        addTargets(figures, 3, 5, 51, 42, 33, 24, 16);
        addTargets(figures, 4, 10, 23);
        addTargets(figures, 4, 500, 170);
        return figures;
    }

    static List<Figure> mennicheZaouiBenterki() {
        PowerDirection.Variant fiveThirds = PowerDirection.Variant.MENNICHE_ZAOUI_BENTERKI;
        PowerDirection.Variant fiveHalves = PowerDirection.Variant.GRIMES_ACHACHE;
        List<Figure> figures = new ArrayList<>();
        addThetas(figures, fiveThirds, 1, 5, 199, 97, 29, 16, 15, 15);
        addThetas(figures, fiveHalves, 1, 5, 1116, 97, 29, 21, 21, 21);
        addThetas(figures, fiveThirds, 2, 7, 244, 100, 30, 16, 12, 12);
        addThetas(figures, fiveHalves, 2, 7, 1366, 100, 30, 21, 21, 21);
        addThetas(figures, fiveThirds, 3, 50, 829, 125, 37, 20, 15, 15);
        addThetas(figures, fiveHalves, 3, 50, 4587, 125, 38, 27, 26, 26);
        return figures;
    }

    /** The counts are for first targets that fall tenfold each, and end with 5e-5. */
    private static void addTargets(List<Figure> figures, int problem, int n, int... printed) {
        for (int k = 0; k < printed.length; k++) {
            int exponent = printed.length - 6 - k;
            figures.add(figure(
                    "problem " + problem + ", n = " + n + ", mu0 = 5e" + exponent,
                    printed[k],
                    new AchacheTabchouche(0, 5 * Math.pow(10, exponent), false),
                    PaperExamples.achacheTabchouche(problem, n),
                    run -> run.at.tau < 1e-6));
        }
    }

    /** The counts are for the proved theta, and then for 0.1, 0.3, ..., 0.9. */
    private static void addThetas(
            List<Figure> figures, PowerDirection.Variant variant, int example, int n, int... printed) {
        for (int k = 0; k < printed.length; k++) {
            PowerDirection method = new PowerDirection(variant, Math.max(0, 2 * k - 1) / 10.0);
            String name = method.id() + ", example 5." + example + ", theta "
                    + (k == 0 ? "as proved" : "= " + method.theta());
            figures.add(figure(
                    name,
                    printed[k],
                    method,
                    PaperExamples.mennicheZaouiBenterki(example, n),
                    FullStepFigures::closesGap));
        }
    }

    private static boolean closesGap(Experiment run) {
        return run.at.pairs.gap() <= 1e-4;
    }
}
