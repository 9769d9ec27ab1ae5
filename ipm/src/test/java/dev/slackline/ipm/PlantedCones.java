package dev.slackline.ipm;

import dev.slackline.problems.Cone;
import dev.slackline.problems.ConicProgram;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Conic programs with a known answer, from the definitions of the cones alone. */
final class PlantedCones {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final double EXPONENT = 0.3;

    /** A kind of cone with its size. No kind stands for nonnegative elements. */
    record Shape(Cone.Kind kind, int size) {}

    record Planted(ConicProgram program, double objective) {}

    private final Random random;
    private final List<Shape> shapes;
    private final List<Cone> cones = new ArrayList<>();
    private final int length;

    PlantedCones(List<Shape> shapes, long seed) {
        this.shapes = shapes;
        random = new Random(seed);
        int first = 0;
        for (Shape shape : shapes) {
            if (shape.kind != null) {
                cones.add(new Cone(shape.kind, first, shape.size, shape.kind == Cone.Kind.POWER ? EXPONENT : 0));
            }
            first += shape.size;
        }
        length = first;
    }

    /** Free variables, and rows in the cones. */
    Planted optimalInRows() {
        double[][] pair = boundaryPair();
        double[][] a = gaussian(length, (length + 1) / 2);
        double[] x = gaussian(1, a[0].length)[0];
        double[] cost = transposedTimes(a, pair[1]);
        return new Planted(inRows(cost, a, minus(times(a, x), pair[0])), dot(cost, x));
    }

    /** Variables in the cones, two free ones after them, and equations. With a curvature, the objective is quadratic. */
    Planted optimalInColumns(double curvature) {
        double[][] pair = boundaryPair();
        int n = length + 2;
        double[][] a = gaussian(length / 2 + 2, n);
        double[] x = Vectors.of(n, j -> j < length ? pair[0][j] : 1.0 - j % 3);
        double[] priced = transposedTimes(a, gaussian(1, a.length)[0]);
        double[] cost = Vectors.of(n, j -> priced[j] + (j < length ? pair[1][j] : 0) - curvature * x[j]);
        Program.Builder linear = Program.minimize(cost)
                .subjectTo(CsrMatrix.fromDense(a), times(a, x), times(a, x))
                .bounds(Vectors.of(n, j -> j < length ? 0 : -NONE), Vectors.filled(n, NONE));
        if (curvature > 0) {
            linear.quadratic(Blocks.scalar(n, curvature));
        }
        return new Planted(ConicProgram.of(linear.build(), List.of(), cones), dot(cost, x) + curvature * dot(x, x) / 2);
    }

    /** Some y inside the dual cones has A'y = 0, and prices the sides at 1. */
    ConicProgram infeasible() {
        double[] y = interior(1);
        double[][] columns = gaussian((length + 1) / 2, length);
        for (double[] column : columns) {
            setProduct(column, y, 0);
        }
        double[][] a = transposed(columns);
        double[] sides = gaussian(1, length)[0];
        setProduct(sides, y, 1);
        return inRows(transposedTimes(a, interior(1)), a, sides);
    }

    /** Some d with Ad inside the cones costs -1. */
    ConicProgram unbounded() {
        double[] image = interior(0);
        double[] d = gaussian(1, (length + 1) / 2)[0];
        double[][] a = gaussian(length, d.length);
        for (int i = 0; i < length; i++) {
            setProduct(a[i], d, image[i]);
        }
        double[] cost = gaussian(1, d.length)[0];
        setProduct(cost, d, -1);
        return inRows(cost, a, gaussian(1, length)[0]);
    }

    private ConicProgram inRows(double[] cost, double[][] a, double[] sides) {
        Program linear = Program.minimize(cost)
                .subjectTo(CsrMatrix.fromDense(a), sides, Vectors.filled(length, NONE))
                .bounds(Vectors.filled(cost.length, -NONE), Vectors.filled(cost.length, NONE))
                .build();
        return ConicProgram.of(linear, cones, List.of());
    }

    /** A sum of several points of the boundary lies inside. */
    private double[] interior(int side) {
        double[] sum = new double[length];
        for (int k = 0; k < 12; k++) {
            double[] point = boundaryPair()[side];
            Arrays.setAll(sum, i -> sum[i] + point[i] / 12);
        }
        return sum;
    }

    /** Returns s in the cones and z in their duals, with s'z = 0. */
    private double[][] boundaryPair() {
        double[][] pair = new double[2][length];
        int at = 0;
        for (Shape shape : shapes) {
            double[][] part = boundaryPair(shape);
            System.arraycopy(part[0], 0, pair[0], at, shape.size);
            System.arraycopy(part[1], 0, pair[1], at, shape.size);
            at += shape.size;
        }
        return pair;
    }

    private double[][] boundaryPair(Shape shape) {
        int n = shape.size;
        double[] v = gaussian(1, n)[0];
        double a = random.nextDouble(0.5, 2);
        double b = random.nextDouble(0.5, 2);
        if (shape.kind == null) {
            return new double[][] {Vectors.of(n, i -> Math.max(v[i], 0)), Vectors.of(n, i -> Math.max(-v[i], 0))};
        }
        return switch (shape.kind) {
            case SECOND_ORDER -> {
                v[0] = Math.sqrt(dot(v, v) - v[0] * v[0]);
                yield new double[][] {v, Vectors.of(n, i -> i == 0 ? a * v[0] : -a * v[i])};
            }
            case ROTATED -> {
                v[1] = (dot(v, v) - v[0] * v[0] - v[1] * v[1]) / (2 * b);
                v[0] = b;
                yield new double[][] {v, Vectors.of(n, i -> i < 2 ? a * v[1 - i] : -a * v[i])};
            }
            case EXPONENTIAL ->
                new double[][] {{a * Math.exp(v[0]), a, a * v[0]}, {b * Math.exp(-v[0]), b * (v[0] - 1), -b}};
            case POWER -> {
                double mean = Math.pow(a, EXPONENT) * Math.pow(b, 1 - EXPONENT);
                double sign = Math.signum(v[0]);
                yield new double[][] {{a, b, sign * mean}, {EXPONENT * mean / a, (1 - EXPONENT) * mean / b, -sign}};
            }
            case SEMIDEFINITE -> orthogonalMatrices((int) Math.sqrt(2.0 * n));
        };
    }

    private double[][] orthogonalMatrices(int order) {
        double[][] vectors = gaussian(2, order);
        setProduct(vectors[1], vectors[0], 0);
        double[][] pair = new double[2][order * (order + 1) / 2];
        for (int i = 0, k = 0; i < order; i++) {
            for (int j = 0; j <= i; j++, k++) {
                pair[0][k] = vectors[0][i] * vectors[0][j];
                pair[1][k] = (i == j ? 1 : 2) * vectors[1][i] * vectors[1][j];
            }
        }
        return pair;
    }

    private double[][] gaussian(int rows, int columns) {
        double[][] matrix = new double[rows][];
        Arrays.setAll(matrix, i -> Vectors.of(columns, j -> random.nextGaussian()));
        return matrix;
    }

    private static void setProduct(double[] v, double[] with, double product) {
        double factor = (product - dot(v, with)) / dot(with, with);
        Arrays.setAll(v, i -> v[i] + factor * with[i]);
    }

    private static double[][] transposed(double[][] a) {
        double[][] result = new double[a[0].length][];
        Arrays.setAll(result, j -> Vectors.of(a.length, i -> a[i][j]));
        return result;
    }

    private static double[] times(double[][] a, double[] x) {
        return Vectors.of(a.length, i -> dot(a[i], x));
    }

    private static double[] transposedTimes(double[][] a, double[] y) {
        return times(transposed(a), y);
    }

    private static double[] minus(double[] u, double[] v) {
        return Vectors.of(u.length, i -> u[i] - v[i]);
    }

    private static double dot(double[] u, double[] v) {
        return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
    }
}
