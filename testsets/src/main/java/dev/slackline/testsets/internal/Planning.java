package dev.slackline.testsets.internal;

import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** Linear relaxations of two planning models, in which a binary decision to set up or to open has become a share. */
public final class Planning {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int PERIODS = 52;
    private static final int ITEMS_PER_MACHINE = 20;
    private static final int CUSTOMERS_PER_SITE = 10;
    private static final int SITES_PER_CUSTOMER = 12;

    private Planning() {}

    /**
     * Each item has a production, a stock and a set-up in each week. The rows are the stock balances, the links from
     * production to set-up, and the machines' hours. Each item needs two machines.
     */
    public static Program lotSizing(int items, SplittableRandom random) {
        int cells = items * PERIODS;
        int machines = items / ITEMS_PER_MACHINE + 1;
        TripletBuilder a = CsrMatrix.builder(2 * cells + machines * PERIODS, 3 * cells);
        double[] upper = new double[2 * cells + machines * PERIODS];
        for (int item = 0; item < items; item++) {
            int[] used = random.ints(2, 0, machines).toArray();
            double usualDemand = random.nextInt(20, 200);
            for (int week = 0; week < PERIODS; week++) {
                int cell = item * PERIODS + week;
                upper[cell] = Math.rint(usualDemand * random.nextDouble() * (1 + 2.0 * week / PERIODS) / 2);
                a.add(cell, cell, 1).add(cell, cells + cell, -1);
                if (week > 0) {
                    a.add(cell, cells + cell - 1, 1);
                }
                a.add(cells + cell, cell, 1).add(cells + cell, 2 * cells + cell, -4 * usualDemand);
                for (int machine : used) {
                    int row = 2 * cells + machine * PERIODS + week;
                    a.add(row, cell, 1).add(row, 2 * cells + cell, 10);
                    upper[row] += Math.max(0.6 * usualDemand, week < PERIODS / 2 ? upper[cell] : 0) + 10;
                }
            }
        }
        return Program.minimize(
                        Vectors.of(3 * cells, j -> j < 2 * cells ? random.nextInt(1, 6) : random.nextInt(50, 500)))
                .subjectTo(a.build(), Vectors.of(upper.length, i -> i < cells ? upper[i] : -INFINITY), upper)
                .bounds(new double[3 * cells], Vectors.of(3 * cells, j -> j < 2 * cells ? INFINITY : 1))
                .build();
    }

    /**
     * Sites on a square lattice serve the customers near them. The rows are each customer's demand, each site's capacity,
     * and for each route that it serves no more than its site is open.
     */
    public static Program facilityLocation(int side, SplittableRandom random) {
        int sites = side * side;
        int customers = CUSTOMERS_PER_SITE * sites;
        int routes = SITES_PER_CUSTOMER * customers;
        TripletBuilder a = CsrMatrix.builder(customers + sites + routes, sites + routes);
        double[] cost = new double[sites + routes];
        for (int site = 0; site < sites; site++) {
            cost[site] = random.nextInt(300, 900);
            a.add(customers + site, site, -random.nextInt(200, 1200));
        }
        for (int customer = 0; customer < customers; customer++) {
            int demand = random.nextInt(1, 20);
            int home = customer / CUSTOMERS_PER_SITE;
            for (int k = 0; k < SITES_PER_CUSTOMER; k++) {
                int east = k == 0 ? 0 : random.nextInt(-3, 4);
                int north = k == 0 ? 0 : random.nextInt(-3, 4);
                int site = Math.floorMod(home / side + north, side) * side + Math.floorMod(home + east, side);
                int route = sites + customer * SITES_PER_CUSTOMER + k;
                cost[route] = demand * (random.nextDouble() + StrictMath.hypot(east, north));
                a.add(customer, route, 1).add(customers + site, route, demand);
                a.add(customers + route, route, 1).add(customers + route, site, -1);
            }
        }
        int rows = customers + sites + routes;
        return Program.minimize(cost)
                .subjectTo(
                        a.build(),
                        Vectors.of(rows, i -> i < customers ? 1 : -INFINITY),
                        Vectors.of(rows, i -> i < customers ? 1 : 0))
                .bounds(new double[cost.length], Vectors.filled(cost.length, 1))
                .build();
    }
}
