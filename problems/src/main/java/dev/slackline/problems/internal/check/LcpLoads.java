package dev.slackline.problems.internal.check;

import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.sparse.internal.Vectors;
import dev.slackline.sparse.internal.matrices.Operators;
import java.util.Arrays;

/**
 * The loads of an LCP: the forces that push its variables away from <em>rest</em>. At rest each variable is as near to 0
 * as its bounds allow, and one that a penalty holds is where that puts it. So a bound or a penalty loads its neighbours by
 * the displacement that it imposes, and an open gap loads nothing. For the same M again, finding them allocates nothing.
 */
final class LcpLoads {
    /** A row in which nothing acts is judged by this share of its island's load. */
    private static final double QUIET_SHARE = 1e-2;

    /** For a slack of the wrong sign the share is this, unless the row's own data suggest more. */
    private static final double WRONG_SIGN_SHARE = 1e-4;

    /** Forces at rest that cancel to this share of themselves still count as a load, so that rounding can pass. */
    private static final double CANCELLATION = 1e-8;

    /** An island with less than this share of the largest load has only rounding noise. */
    private static final double NOISE = 1e-12;

    final LinearOperator matrix;
    final Stiffness stiffness;

    /** By row: its own load and its share of the island's; and the island's largest force. */
    final double[] least;

    final double[] most;

    /** By row, the size that its own data suggest. A slack of the wrong sign may mean infeasibility, and is held to that. */
    final double[] own;

    /** The largest element of q that pushes its x away from 0, or larger load from a bound, or 1. */
    double largest = 1;

    private final int[] islands;
    private final double[] rest;

    private final double[] forces;
    private final double[] energies;
    private final double[] displacements;
    private final double[] elasticEnergies;
    private final Units units;
    private final Workers workers;
    private final Workers.RangeTask shareRows = this::shareRows;

    /** The roots of the diagonal, where that is positive. */
    private final double[] diagonalRoots;

    // M times the point of rest, and the terms of that off the diagonal. They last while that point does.
    private final double[] restProduct;
    private final double[] restTerms;

    LcpLoads(LinearOperator matrix, Workers workers) {
        this.workers = workers;
        this.matrix = matrix;
        int n = matrix.rows();
        stiffness = new Stiffness(matrix);
        islands = Islands.of(matrix);
        least = new double[n];
        most = new double[n];
        rest = new double[n];
        restProduct = new double[n];
        restTerms = new double[n];
        diagonalRoots = Vectors.of(n, j -> Math.sqrt(Math.max(0, stiffness.diagonal[j])));
        forces = new double[n];
        energies = new double[n];
        displacements = new double[n];
        elasticEnergies = new double[n];
        own = new double[n];
        units = new Units(n, n, workers);
    }

    void find(LcpData data) {
        boolean isDisplaced = placeAtRest(data);
        Arrays.fill(forces, 0);
        Arrays.fill(energies, 0);
        Arrays.fill(elasticEnergies, 0);
        Arrays.fill(displacements, 0);
        double largestOffset = 0;
        for (int j = 0; j < rest.length; j++) {
            double offset = data.offset(j);
            if (Math.abs(offset) > largestOffset && (offset < 0 ? data.upper(j) > 0 : data.lower(j) < 0)) {
                largestOffset = Math.abs(offset);
            }
            setLoad(j, loadOf(j, data));
        }
        double largestForce = Vectors.maxAbs(forces);
        largest = isDisplaced ? Math.max(largestOffset, largestForce) : largestOffset;
        largest = largest > 0 ? largest : 1;
        loadQuietIslands(largestForce, data);
        shareOut(data);
    }

    /** Tells whether a bound keeps any variable from 0. */
    private boolean placeAtRest(LcpData data) {
        boolean isDisplaced = false;
        boolean hasMoved = false;
        for (int j = 0; j < rest.length; j++) {
            double held = stiffness.stiff[j] ? -data.offset(j) / stiffness.diagonal[j] : 0;
            double lower = data.lower(j);
            double upper = data.upper(j);
            double place = held < lower ? lower : held > upper ? upper : held;
            hasMoved |= place != rest[j];
            rest[j] = place;
            isDisplaced |= lower > 0 || upper < 0;
        }
        // The host may have changed a matrix-free M in place.
        if (hasMoved || (Operators.isMatrixFree(matrix) && Vectors.maxAbs(rest) > 0)) {
            matrix.apply(rest, restProduct);
            for (int j = 0; j < rest.length && matrix instanceof CsrMatrix entries; j++) {
                restTerms[j] = termsOfOthers(entries, j);
            }
        }
        return isDisplaced;
    }

    private double loadOf(int row, LcpData data) {
        double terms = restTerms[row];
        double slack = restProduct[row] + data.offset(row);
        if (stiffness.stiff[row]) {
            return terms;
        }
        double room = slack < 0 ? data.upper(row) - rest[row] : rest[row] - data.lower(row);
        double diagonal = stiffness.diagonal[row];
        double load = room == 0 ? 0 : Math.min(Math.abs(slack), diagonal > 0 ? diagonal * room : Double.MAX_VALUE);
        return data.lower(row) == data.upper(row) ? 0 : load + CANCELLATION * terms;
    }

    private double termsOfOthers(CsrMatrix m, int row) {
        double terms = 0;
        for (int k = m.rowStart(row); k < m.rowEnd(row); k++) {
            terms += m.column(k) == row ? 0 : Math.abs(m.value(k) * rest[m.column(k)]);
        }
        return terms;
    }

    private void setLoad(int row, double load) {
        int island = islands[row];
        double root = stiffness.roots[row];
        least[row] = load;
        if (load > forces[island]) {
            forces[island] = load;
        }
        if (diagonalRoots[row] > 0 && load > elasticEnergies[island] * diagonalRoots[row]) {
            elasticEnergies[island] = load / diagonalRoots[row];
        }
        if (root > 0 && load > energies[island] * root) {
            energies[island] = load / root;
        }
        if (root > 0 && load > displacements[island] * root * root) {
            displacements[island] = load / root / root;
        }
    }

    /** An island without a load stays at rest. It is judged by the least load of the others, or by its own data. */
    private void loadQuietIslands(double largestForce, LcpData data) {
        double noise = NOISE * largestForce;
        double leastForce = largestForce > 0 ? largestForce : Math.min(1, largest);
        for (int j = 0; j < rest.length; j++) {
            most[j] = forces[islands[j]];
            if (most[j] > noise && most[j] < leastForce) {
                leastForce = most[j];
            }
        }
        for (int j = 0; j < rest.length; j++) {
            if (most[j] == 0) {
                double own = Math.max(Math.abs(restProduct[j] + data.offset(j)), Math.abs(data.offset(j)));
                setLoad(j, own == 0 ? leastForce : Math.min(own, leastForce));
            } else if (most[j] <= noise) {
                setLoad(j, noise);
            }
        }
    }

    /** A load reaches a row as a displacement or as energy, whichever makes it less. */
    private void shareOut(LcpData data) {
        units.estimate(matrix, data.offsetSizes, data.boundSizes);
        workers.forEach(rest.length, LcpCheck.GRAIN, shareRows);
    }

    private void shareRows(int from, int to) {
        for (int j = from; j < to; j++) {
            int island = islands[j];
            double root = stiffness.roots[j];
            double reach = root > 0 ? root * Math.min(energies[island], root * displacements[island]) : forces[island];
            double share = matrix instanceof CsrMatrix ? QUIET_SHARE * reach : reach;
            double elastic = elasticEnergies[island] * diagonalRoots[j];
            own[j] = Math.max(units.ofRow(j), WRONG_SIGN_SHARE * elastic);
            least[j] += Math.min(share, Math.max(own[j], elastic));
            most[j] = stiffness.stiff[j] ? Double.POSITIVE_INFINITY : forces[island];
        }
    }
}
