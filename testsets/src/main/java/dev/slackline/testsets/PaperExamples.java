package dev.slackline.testsets;

import dev.slackline.problems.HorizontalLcp;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Solution;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The numbered examples of the papers that docs/methods.md cites, with their errata mended. */
public final class PaperExamples {
    private static final CsrMatrix SEVEN = matrix(
            "1 0 -0.5 0 1 3 0; 0 0.5 0 0 2 1 -1; -0.5 0 1 0.5 1 2 -4; 0 0 0.5 0.5 1 -1 0; -1 -2 -1 -1 0 0 0; -3 -1 -2 1 0 0 0;"
                    + " 0 1 4 0 0 0 0");

    private PaperExamples() {}

    /** Returns the LCP s = Mx - e. */
    public static Lcp withUnitLoad(CsrMatrix m) {
        return Lcp.of(m, Vectors.filled(m.rows(), -1));
    }

    /** Problems 1 to 3 of Fang and Yu. The first is not monotone, and the third starts off centre. */
    public static Example fangYu(int number) {
        return switch (number) {
            case 1 -> Example.feasible(Lcp.of(matrix("2 1 3; 3 2 0; 1 1 5"), -1, 0, -2), 1, 1, 1);
            case 2 ->
                Example.feasible(
                        Lcp.of(
                                matrix("7 0 0 2 0; 2 8 3 5 9; 0 0 3 0 3; 0 1 4 6 1; 8 0 0 2 5"),
                                -9.5,
                                -36.5,
                                -5,
                                -14,
                                -18.5),
                        Vectors.filled(5, 1.5));
            case 3 ->
                Example.feasible(
                        Lcp.of(TestMatrices.tridiagonal(100, 1, 4, -2), Vectors.filled(100, 1)),
                        Vectors.filled(100, 1));
            default -> throw unknown(number);
        };
    }

    /** Example 6.1 of Asadi and Mansouri. */
    public static Lcp asadiMansouri() {
        return Lcp.of(SEVEN, -1, -3, 1, -1, 5, 4, -1.5);
    }

    /** Examples 5.1 to 5.3 of Menniche, Zaoui and Benterki, numbered from 1. Only the third has a size. */
    public static Example mennicheZaouiBenterki(int number, int n) {
        return switch (number) {
            case 1 ->
                Example.feasible(
                        Lcp.of(
                                matrix("6 6 4 3 2; 8 21 14 10 12; 4 14 13 5 9; 4 10 5 6 5; 3 12 8 4 10"),
                                -20.5,
                                -64.5,
                                -44.5,
                                -29.5,
                                -36.5),
                        Vectors.filled(5, 1));
            case 2 ->
                Example.feasible(Lcp.of(SEVEN, -1, 3, 1, -1, 5, 6, 1.5), 0.98, 0.14, 0.31, 1.84, 0.32, 0.12, 0.17);
            case 3 -> Example.centred(TestMatrices.fathi(n));
            default -> throw unknown(number);
        };
    }

    /** Problems 1 to 4 of Achache and Tabchouche. The second and the fourth have a size. */
    public static Example achacheTabchouche(int number, int n) {
        return switch (number) {
            case 1 ->
                absoluteValue(
                        matrix("9.5 0 -2.5 0.5 -20.1; 1 0.75 0 4 24.5; 0 -5.6 -1 7.6 -10.5; 0 7.7 0 -7 1; 2 5 -4 0 10"),
                        matrix("6.5 0 0.5 1.5 -19.9; 1 1.25 2 4 25.5; 2 -4.4 1 8.4 -9.5; 0 8.3 2 -5 1; 4 5 -2 0 10"),
                        Vectors.filled(5, 1),
                        new double[] {2.6677, 0.4111, 1.3168, 0.3506, 1.6744},
                        new double[] {1.3825, 4.9548, 2.7173, 4.6145, 1.1166});
            case 2 ->
                absoluteValue(
                        TestMatrices.tridiagonal(n, 0, 7, 0),
                        TestMatrices.tridiagonal(n, 1, 5, 1),
                        Vectors.of(n, i -> i == 0 || i == n - 1 ? 21 : 28),
                        Vectors.filled(n, 0.5),
                        Vectors.of(n, i -> i == 0 || i == n - 1 ? 24.0 / 7 : 4.5));
            case 3 ->
                Example.feasible(
                        Lcp.of(matrix("2 1 0 3 -3; 1 4 0 4 2; 0 0 6 -2 1; -3 -4 2 0 0; 3 -2 -1 0 0"), 1, -2, 4, 10, 2),
                        Vectors.filled(5, 1));
            case 4 -> Example.feasible(withUnitLoad(TestMatrices.tridiagonal(n, -1, 4, -1)), Vectors.filled(n, 1));
            default -> throw unknown(number);
        };
    }

    /** The problems of Table 1 of Gurtuna and others, of type P1 or P4. The paper omits the data, so these are ours. */
    public static Example handicapBlocks(boolean degenerate, double kappa) {
        CsrMatrix copy = TestMatrices.blockDiagonal(List.of(TestMatrices.withHandicap(2, kappa), matrix("1")));
        double[] q = Vectors.of(300, i -> i % 5 % 2 == 1 ? 1 : (degenerate ? 0 : -1));
        return Example.uniform(Lcp.of(TestMatrices.blockDiagonal(Collections.nCopies(60, copy)), q), 1, 1);
    }

    /** Beale's cycling LP as an LCP in its four variables and three duals. The optimum is -0.05. */
    public static Lcp beale() {
        return Lcp.of(
                matrix(
                        "0 0 0 0 0.25 0.5 0; 0 0 0 0 -60 -90 0; 0 0 0 0 -0.04 -0.02 1; 0 0 0 0 9 3 0; -0.25 60 0.04 -9 0 0 0;"
                                + " -0.5 90 0.02 -3 0 0 0; 0 0 -1 0 0 0 0"),
                -0.75,
                150,
                -0.02,
                6,
                0,
                0,
                1);
    }

    /** Example 4.3 of Tian, Yu, Zhang and Ye: a weighted analytic centre. */
    public static Example weightedCentre() {
        CsrMatrix a = matrix("0 5 -2 3 4 1; -1 3 -2 5 1 3; 5 -1 0 0 3 3; 4 0 -1 -2 3 2");
        HorizontalLcp lcp = WeightedProblems.centring(a, new double[] {3, 1, 2, -1});
        return new Example(
                lcp.withWeights(1, 4, 6, 4, 6, 6),
                Solution.of(
                        new double[] {1, 2, 3, 2, 3, 3}, new double[] {2, -1, -1, -1}, new double[] {1, 2, 2, 2, 2, 2
                        }));
    }

    /** Ns - Mx = b. */
    private static Example absoluteValue(CsrMatrix n, CsrMatrix m, double[] b, double[] x, double[] s) {
        CsrMatrix negated = m.scaled(Vectors.filled(b.length, -1), Vectors.filled(b.length, 1));
        return new Example(HorizontalLcp.of(negated, n, b), Solution.of(x, new double[0], s));
    }

    private static CsrMatrix matrix(String rows) {
        return CsrMatrix.fromDense(Arrays.stream(rows.split("; ", -1))
                .map(row -> Arrays.stream(row.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    private static IllegalArgumentException unknown(int number) {
        return new IllegalArgumentException("the paper has no example " + number);
    }
}
