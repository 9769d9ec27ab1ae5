package dev.slackline.spark.internal.program;

import dev.slackline.problems.internal.check.Magnitudes;
import dev.slackline.problems.internal.check.ProgramUnits;
import dev.slackline.problems.internal.check.Units;
import dev.slackline.spark.internal.cluster.Merge;
import dev.slackline.spark.internal.input.RowTable;
import dev.slackline.spark.internal.shard.DualUnits;
import dev.slackline.spark.internal.shard.PrimalUnits;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The units that the check measures errors in, as {@link ProgramUnits} defines them. Each layer of rows is one job. */
final class DistributedUnits {
    final PrimalUnits primal;
    final DualUnits dual;
    final double objective;
    private final LoadedProgram program;
    private final double[] rowUnits;

    DistributedUnits(LoadedProgram program) {
        this.program = program;
        rowUnits = new double[program.rows().count()];
        PrimalUnits ofX = seed(program);
        primal = ofX;
        boolean spreads = true;
        for (int layer = 1; spreads; layer++) {
            spreads = reachRows(layer);
        }
        dual = spreadCosts(program);
        objective = ProgramUnits.objectiveUnit(program.ask(
                block -> Magnitudes.of(block.count(), j -> block.cost[j] * ofX.ofColumn(block, j)), Magnitudes::merge));
    }

    double ofRow(int row) {
        return rowUnits[row];
    }

    private static PrimalUnits seed(LoadedProgram program) {
        RowTable rows = program.rows();
        int[] layers = IntStream.range(0, rows.count())
                .map(i -> rows.sideSize(i) > 0 ? 0 : PrimalUnits.UNREACHED)
                .toArray();
        double[] logUnits = Vectors.of(rows.count(), i -> Units.log(rows.sideSize(i)));
        double typical = program.ask(new PrimalUnits(layers, logUnits, 0)::suggestions, Magnitudes::merge)
                .typical();
        return new PrimalUnits(layers, logUnits, Double.isFinite(typical) ? Units.log(typical) : 0);
    }

    /** Brings the rows' units up to date, and tells whether that has reached any for the first time. */
    private boolean reachRows(int layer) {
        double[] largest = program.ask(primal::largestTerms, Merge::max);
        boolean reached = false;
        for (int i = 0; i < largest.length; i++) {
            double unit = Math.max(program.rows().sideSize(i), largest[i]);
            rowUnits[i] = unit > 0 ? unit : Double.POSITIVE_INFINITY;
            if (primal.layers()[i] == PrimalUnits.UNREACHED && unit > 0) {
                primal.layers()[i] = layer;
                primal.logUnits()[i] = Units.log(unit);
                reached = true;
            }
        }
        return reached;
    }

    private static DualUnits spreadCosts(LoadedProgram program) {
        double[] units = Vectors.filled(program.rows().count(), Double.POSITIVE_INFINITY);
        DualUnits dual = new DualUnits(units);
        double typicalLog = Double.NaN;
        while (Arrays.stream(units).anyMatch(Double::isInfinite)) {
            DualUnits.Suggestions next = program.ask(dual::suggestions, DualUnits.Suggestions::merge);
            int[] reached = IntStream.range(0, units.length)
                    .filter(i -> next.counts()[i] > 0)
                    .toArray();
            if (reached.length == 0) {
                break;
            }
            double[] meanLogs = Vectors.of(reached.length, k -> next.logSums()[reached[k]] / next.counts()[reached[k]]);
            if (Double.isNaN(typicalLog)) {
                typicalLog = Arrays.stream(meanLogs).average().orElseThrow();
            }
            for (int k = 0; k < reached.length; k++) {
                units[reached[k]] = Units.settled(meanLogs[k], typicalLog);
            }
        }
        return dual;
    }
}
