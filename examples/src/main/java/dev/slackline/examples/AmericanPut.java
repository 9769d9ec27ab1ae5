package dev.slackline.examples;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Lcp;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import java.util.Arrays;

/**
 * Prices an American put by implicit steps of the Black-Scholes equation. Each step is an LCP: the value stays above
 * the payoff, and obeys the equation wherever it is strictly above. M never changes, so one solver serves all steps.
 *
 * @param years the time to expiry
 */
public record AmericanPut(double strike, double rate, double volatility, double years) {
    /** The grid of prices reaches this many strikes, where the put is worthless. */
    private static final int REACH = 4;

    public static void main(String[] arguments) {
        AmericanPut put = new AmericanPut(100, 0.05, 0.3, 1);
        System.out.printf("implicit steps %.4f%n", put.byImplicitSteps(100, 800, 1000));
        System.out.printf("binomial tree  %.4f%n", put.byBinomialTree(100, 5000));
    }

    public double byImplicitSteps(double spot, int nodes, int steps) {
        double spacing = REACH * strike / nodes;
        double[] payoff = new double[nodes];
        double[] noCeiling = new double[nodes];
        Arrays.setAll(payoff, i -> payoff(i * spacing));
        Arrays.fill(noCeiling, Double.POSITIVE_INFINITY);
        Lcp lcp = Lcp.of(stepMatrix(nodes, years / steps), new double[nodes]).withBounds(payoff, noCeiling);

        double[] value = payoff;
        try (Solver solver =
                Slackline.reusable(Settings.builder().tolerance(1e-10).build())) {
            for (int step = 0; step < steps; step++) {
                Result result = solver.solve(
                        lcp.withOffset(Arrays.stream(value).map(v -> -v).toArray()));
                if (!result.isOptimal()) {
                    throw new IllegalStateException("step " + step + " ended " + result.status());
                }
                value = result.x();
            }
        }
        int below = (int) (spot / spacing);
        double share = spot / spacing - below;
        return (1 - share) * value[below] + share * value[below + 1];
    }

    /** The tree of Cox, Ross and Rubinstein, as an independent check. */
    public double byBinomialTree(double spot, int steps) {
        double up = Math.exp(volatility * Math.sqrt(years / steps));
        double growth = Math.exp(rate * years / steps);
        double chanceUp = (growth - 1 / up) / (up - 1 / up);
        double[] value = new double[steps + 2];
        for (int step = steps; step >= 0; step--) {
            for (int ups = 0; ups <= step; ups++) {
                double held = (chanceUp * value[ups + 1] + (1 - chanceUp) * value[ups]) / growth;
                value[ups] = Math.max(held, payoff(spot * Math.pow(up, 2 * ups - step)));
            }
        }
        return value[0];
    }

    private double payoff(double price) {
        return Math.max(0, strike - price);
    }

    /** I + dt L, with central differences for L = r - r S d/dS - (sigma S)^2 / 2 d^2/dS^2. */
    private CsrMatrix stepMatrix(int nodes, double dt) {
        TripletBuilder m = CsrMatrix.builder(nodes, nodes);
        for (int i = 0; i < nodes; i++) {
            double diffusion = dt * volatility * volatility * i * i / 2;
            double drift = dt * rate * i / 2;
            m.add(i, i, 1 + dt * rate + 2 * diffusion);
            if (i > 0) {
                m.add(i, i - 1, drift - diffusion);
            }
            if (i + 1 < nodes) {
                m.add(i, i + 1, -drift - diffusion);
            }
        }
        return m.build();
    }
}
