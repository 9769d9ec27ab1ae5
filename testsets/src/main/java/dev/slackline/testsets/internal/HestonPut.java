package dev.slackline.testsets.internal;

import dev.slackline.problems.Lcp;
import dev.slackline.sparse.RowBuilder;
import dev.slackline.sparse.internal.Vectors;

/**
 * Implicit steps for an American put under Heston's model, with the data of Ikonen and Toivanen, "Efficient numerical methods for
 * pricing American options under stochastic volatility". The grid is even, and its prices run fastest.
 */
public final class HestonPut {
    private static final double STRIKE = 10;
    private static final double YEARS = 0.25;
    private static final double RATE = 0.1;
    private static final double REVERSION = 5;
    private static final double MEAN_VARIANCE = 0.16;
    private static final double VOLATILITY = 0.9;
    private static final double CORRELATION = 0.1;

    private final int prices;
    private final int variances;
    private final double priceStep;
    private final double varianceStep;
    private final double timeStep;

    /** The grid reaches twice the strike and a variance of 1. */
    public HestonPut(int prices, int variances, int steps) {
        this.prices = prices;
        this.variances = variances;
        priceStep = 2 * STRIKE / (prices - 1);
        varianceStep = 1.0 / (variances - 1);
        timeStep = YEARS / steps;
    }

    public double[] payoff() {
        return Vectors.of(prices * variances, point -> Math.max(0, STRIKE - point % prices * priceStep));
    }

    /** Returns the first step. Each later one has the negated answer of the one before as its q. */
    public Lcp firstStep() {
        double[] payoff = payoff();
        RowBuilder rows = new RowBuilder(payoff.length, 9 * payoff.length);
        for (int point = 0; point < payoff.length; point++) {
            addRow(point % prices, point / prices, rows);
            rows.endRow();
        }
        return Lcp.of(rows.build(), Vectors.of(payoff.length, point -> -payoff[point]))
                .withBounds(payoff, Vectors.filled(payoff.length, Double.POSITIVE_INFINITY));
    }

    /** Returns the value at the strike and a variance of 1/4, from the nearest point of the grid. */
    public double atTheMoney(double[] values) {
        return values[prices * (int) Math.round(0.25 / varianceStep) + (int) Math.round(STRIKE / priceStep)];
    }

    /** The mixed derivative takes the diagonal that a positive correlation suits. Drift is central, with diffusion added to keep signs. */
    private void addRow(int i, int j, RowBuilder rows) {
        double variance = j * varianceStep;
        double mixed = CORRELATION * VOLATILITY * i * j / 2;
        double priceDrift = RATE * i / 2;
        double varianceDrift = REVERSION * (MEAN_VARIANCE - variance) / varianceStep / 2;
        double alongPrice = Math.max(variance * i * i / 2 - mixed, priceDrift);
        double alongVariance =
                Math.max(VOLATILITY * VOLATILITY * j / varianceStep / 2 - mixed, Math.abs(varianceDrift));
        rows.add(j * prices + i, 1 + timeStep * RATE);
        couple(i, j, i - 1, j, alongPrice - priceDrift, rows);
        couple(i, j, i + 1, j, alongPrice + priceDrift, rows);
        couple(i, j, i, j - 1, alongVariance - varianceDrift, rows);
        couple(i, j, i, j + 1, alongVariance + varianceDrift, rows);
        couple(i, j, i - 1, j - 1, mixed, rows);
        couple(i, j, i + 1, j + 1, mixed, rows);
    }

    /** Beyond the grid the value stays that of its edge. */
    private void couple(int i, int j, int otherI, int otherJ, double rate, RowBuilder rows) {
        if (rate > 0) {
            rows.add(j * prices + i, timeStep * rate);
            rows.add(Math.min(otherJ, variances - 1) * prices + Math.min(otherI, prices - 1), -timeStep * rate);
        }
    }
}
