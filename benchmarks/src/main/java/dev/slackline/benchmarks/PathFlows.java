package dev.slackline.benchmarks;

import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Solution;
import dev.slackline.problems.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Column generation for commodities that travel east and north on a grid: a row for each arc and each commodity, and a
 * column for each path. The arcs out of node v are 2v and 2v + 1.
 */
final class PathFlows {
    private static final int SIDE = 30;
    private static final int COMMODITIES = 200;
    private static final int PATHS_PER_ROUND = 10;
    private static final double COST_OF_UNMET_DEMAND = 1000;

    private record Trip(int from, int to, Constraint demand) {}

    final Model model = new Model("path flows");
    private final double[] lengths;
    private final List<Constraint> arcs = new ArrayList<>();
    private final List<Trip> trips = new ArrayList<>();
    private int nextTrip;
    private int paths;

    PathFlows() {
        SplittableRandom random = new SplittableRandom(1);
        lengths = random.doubles(2L * SIDE * SIDE, 1, 10).toArray();
        for (int arc = 0; arc < lengths.length; arc++) {
            arcs.add(model.constraint("arc" + arc).atMost(random.nextInt(40, 120)));
        }
        for (int k = 0; k < COMMODITIES; k++) {
            int from = random.nextInt(SIDE / 2) * SIDE + random.nextInt(SIDE / 2);
            int to = from + random.nextInt(1, SIDE / 2) * SIDE + random.nextInt(1, SIDE / 2);
            Variable unmet = model.variable("unmet" + k);
            model.minimize().add(COST_OF_UNMET_DEMAND, unmet);
            trips.add(new Trip(
                    from, to, model.constraint("demand" + k).add(1, unmet).equalTo(random.nextInt(1, 10))));
        }
    }

    /** Prices the commodities in turn, until a few have got a new path or all have been tried. */
    boolean addsPaths(Solution prices) {
        int before = paths;
        for (int tried = 0; tried < COMMODITIES && paths < before + PATHS_PER_ROUND; tried++) {
            price(trips.get(nextTrip++ % COMMODITIES), prices);
        }
        return paths > before;
    }

    private void price(Trip trip, Solution prices) {
        double[] distances = new double[SIDE * SIDE + SIDE];
        int[] lastArc = new int[distances.length];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        distances[trip.from] = 0;
        for (int arc = 2 * trip.from; arc < 2 * trip.to; arc++) {
            int head = arc / 2 + (arc % 2 == 0 ? 1 : SIDE);
            double distance = distances[arc / 2] + lengths[arc] - prices.y(arc);
            if (head % SIDE <= trip.to % SIDE && distance < distances[head]) {
                distances[head] = distance;
                lastArc[head] = arc;
            }
        }
        if (distances[trip.to] < prices.y(trip.demand.index()) - 1e-6) {
            Variable path = model.variable("path" + paths++);
            trip.demand.add(1, path);
            for (int node = trip.to; node != trip.from; node = lastArc[node] / 2) {
                arcs.get(lastArc[node]).add(1, path);
                model.minimize().add(lengths[lastArc[node]], path);
            }
        }
    }
}
