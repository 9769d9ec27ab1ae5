package dev.slackline.study.internal.papers;

import static dev.slackline.study.internal.papers.Reproduction.figure;

import dev.slackline.ipm.internal.papers.Experiment;
import dev.slackline.ipm.methods.CorrectorPredictor;
import dev.slackline.ipm.methods.FangYu;
import dev.slackline.ipm.methods.InteriorHpe;
import dev.slackline.ipm.methods.Miao;
import dev.slackline.ipm.methods.PotraWide;
import dev.slackline.ipm.methods.WrightZhang;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.GramMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.testsets.Example;
import dev.slackline.testsets.PaperExamples;
import dev.slackline.testsets.TestMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** The tables of the papers that search along their steps. */
final class PathFigures {
    private PathFigures() {}

    static List<Figure> wrightZhang() {
        int[] sizes = {10, 50, 100};
        int[][] printed = {{24, 38, 38}, {20, 33, 34}, {18, 31, 32}, {18, 31, 31}};
        List<Figure> figures = new ArrayList<>();
        for (int k = 0; k < sizes.length; k++) {
            Example example = illConditioned(sizes[k]);
            for (int extra = 0; extra < printed.length; extra++) {
                String name = "n = " + sizes[k] + ", " + extra + " extra steps";
                figures.add(figure(
                        name,
                        printed[extra][k],
                        WrightZhang.withExtraSteps(extra),
                        example,
                        run -> run.at.mu() <= 1e-10));
            }
        }
        return figures;
    }

    static List<Figure> gurtuna() {
        List<Figure> figures = new ArrayList<>();
        addOrders(figures, true, 0, 41, 24, 13, 19, 9, 16, 8);
        addOrders(figures, false, 100, 84, 56, 59, 49, 48, 45, 46);
        return figures;
    }

    static List<Figure> potraWide() {
        Example example = Example.centred(TestMatrices.tridiagonal(2, 0, 1, 0));
        PotraWide method = PotraWide.ofOrder(PotraWide.Variant.PREDICTOR_FIRST, 1);
        return List.of(figure("example 1", 1, method, example, run -> run.at.mu() <= 1e-8));
    }

    static List<Figure> fangYu() {
        int[] printed = {11, 9, 7};
        int[] baseline = {12, 10, 8};
        List<Figure> figures = new ArrayList<>();
        for (int k = 0; k < printed.length; k++) {
            Example example = PaperExamples.fangYu(k + 1);
            double tolerance = k < 2 ? 1e-6 : 1e-5;
            Predicate<Experiment> done = run -> run.at.mu() <= tolerance;
            figures.add(figure("fang-yu, problem " + (k + 1), printed[k], new FangYu(0), example, done));
            figures.add(figure("Mizuno-Todd-Ye, problem " + (k + 1), baseline[k], Miao.defaults(), example, done));
        }
        return figures;
    }

    static List<Figure> interiorHpe() {
        int[] printed = {300, 101, 300, 101, 70};
        List<Figure> figures = new ArrayList<>();
        InequalityLp beale = new InequalityLp(PaperExamples.beale(), 4);
        for (InteriorHpe.Variant variant : InteriorHpe.Variant.values()) {
            figures.add(beale.figure("Beale", variant, printed[figures.size()]));
        }
        return figures;
    }

    /** The counts are for order 1, and then for orders 2 to 4, each without and with the degenerate expansion. */
    private static void addOrders(List<Figure> figures, boolean degenerate, int kappa, int... printed) {
        for (int k = 0; k < printed.length; k++) {
            CorrectorPredictor method = new CorrectorPredictor((k + 3) / 2, k > 0 && k % 2 == 0, 0.5);
            String name = "%s, kappa = %s, m = %s, sigma = %s"
                    .formatted(degenerate ? "P4" : "P1", kappa, method.order(), method.degenerate() ? 1 : 0);
            Predicate<Experiment> done = run -> Math.max(run.at.mu(), run.at.residualNorm()) <= 1e-8;
            figures.add(figure(name, printed[k], method, PaperExamples.handicapBlocks(degenerate, kappa), done));
        }
    }

    /** Wright and Zhang's M = A L A' with a planted solution, started as their bound (7) asks. */
    private static Example illConditioned(int n) {
        SplittableRandom random = new SplittableRandom(n);
        double[][] a = new double[n][];
        Arrays.setAll(a, i -> random.doubles(n, -1, 1).toArray());
        CsrMatrix m = GramMatrix.of(CsrMatrix.fromDense(a), Vectors.of(n, j -> Math.pow(10, random.nextDouble(4))))
                .toMatrix();
        double[] x = Vectors.of(n, j -> j % 2 == 0 ? random.nextDouble() : 0);
        double[] q = Vectors.of(n, j -> (j % 2 == 0 ? 0 : random.nextDouble()) - m.rowDot(j, x));
        double[] ones = Vectors.filled(n, 1);
        double rowSum = Vectors.maxAbs(Vectors.of(n, j -> m.rowDot(j, ones)));
        return Example.uniform(Lcp.of(m, q), 1, Math.max(Vectors.maxAbs(q), rowSum));
    }
}
