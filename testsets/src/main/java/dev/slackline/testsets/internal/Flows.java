package dev.slackline.testsets.internal;

import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** Network programs. Their supplies come from a flow that is drawn first, so they are feasible. */
public final class Flows {
    private static final int COMMODITIES = 10;

    private Flows() {}

    public static Program minimumCost(Digraph graph, SplittableRandom random) {
        int arcs = graph.arcs();
        TripletBuilder incidence = CsrMatrix.builder(graph.nodes, arcs);
        graph.addIncidence(incidence, 0, 0);
        CsrMatrix a = incidence.build();
        double[] capacity = Vectors.of(arcs, arc -> random.nextInt(10, 101));
        double[] flow = Vectors.of(arcs, arc -> random.nextBoolean() ? random.nextInt((int) capacity[arc]) : 0);
        double[] supply = Vectors.of(graph.nodes, node -> a.rowDot(node, flow));
        return Program.minimize(Vectors.of(arcs, arc -> random.nextInt(1, 1001)))
                .subjectTo(a, supply, supply)
                .bounds(new double[arcs], capacity)
                .build();
    }

    /** The rows are each commodity's balances, and then the arcs' joint capacities. */
    public static Program multicommodity(Digraph graph, SplittableRandom random) {
        int arcs = graph.arcs();
        int balances = COMMODITIES * graph.nodes;
        TripletBuilder blocks = CsrMatrix.builder(balances + arcs, COMMODITIES * arcs);
        for (int commodity = 0; commodity < COMMODITIES; commodity++) {
            graph.addIncidence(blocks, commodity * graph.nodes, commodity * arcs);
            for (int arc = 0; arc < arcs; arc++) {
                blocks.add(balances + arc, commodity * arcs + arc, 1);
            }
        }
        CsrMatrix a = blocks.build();
        double[] flow = Vectors.of(a.columns(), j -> random.nextInt(5) == 0 ? random.nextInt(1, 20) : 0);
        double[] upper = Vectors.of(a.rows(), i -> a.rowDot(i, flow) + (i < balances ? 0 : random.nextInt(1, 10)));
        double[] lower = Vectors.of(a.rows(), i -> i < balances ? upper[i] : Double.NEGATIVE_INFINITY);
        double[] length = Vectors.of(arcs, arc -> random.nextInt(1, 101));
        return Program.minimize(Vectors.of(a.columns(), j -> length[j % arcs] + random.nextInt(20)))
                .subjectTo(a, lower, upper)
                .build();
    }

    /** Moving a unit of mass costs the square of the distance. */
    public static Program transport(int points, SplittableRandom random) {
        double[] east = random.doubles(2L * points).toArray();
        double[] north = random.doubles(2L * points).toArray();
        double[] mass = new double[2 * points];
        double[] cost = new double[points * points];
        TripletBuilder a = CsrMatrix.builder(mass.length, cost.length);
        for (int source = 0; source < points; source++) {
            mass[source] = random.nextInt(1, 101);
            mass[mass.length - 1 - source] = mass[source];
            for (int sink = points; sink < 2 * points; sink++) {
                int route = source * points + sink - points;
                double across = east[source] - east[sink];
                double up = north[source] - north[sink];
                cost[route] = across * across + up * up;
                a.add(source, route, 1).add(sink, route, 1);
            }
        }
        return Program.minimize(cost).subjectTo(a.build(), mass, mass).build();
    }
}
