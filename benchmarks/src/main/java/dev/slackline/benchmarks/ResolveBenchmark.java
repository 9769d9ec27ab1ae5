package dev.slackline.benchmarks;

import dev.slackline.Slackline;
import dev.slackline.Solver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Program;
import dev.slackline.problems.Solution;
import dev.slackline.testsets.Family;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Times sequences of related LPs from the last basis, and beside that cold. Building the programs is not timed, and
 * neither is the first solve, which is cold either way. The cold solves end in the interior, so they pay for no crossover.
 */
public final class ResolveBenchmark {
    private static final Settings TO_VERTEX = Settings.builder().vertex(true).build();

    /** The last pass counts, since the first ones are not compiled. */
    private static final int PASSES = 3;

    private static final int SWEEP_STEPS = 20;

    private ResolveBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println("sequence                        solves   simplex steps   warm s   cold s   ratio");
        CuttingStock rolls = new CuttingStock();
        report("patterns for cutting stock", masters(rolls.model, rolls::addsPattern));
        PathFlows flows = new PathFlows();
        report("paths for multicommodity flow", masters(flows.model, flows::addsPaths));
        for (Family family : List.of(Family.MULTICOMMODITY, Family.LOT_SIZING, Family.FACILITY_LOCATION)) {
            report("sweep of " + family.id(), sweep((Program) family.generate(0.02, 1)));
        }
    }

    private static void report(String name, List<Program> programs) {
        double warm = 0;
        double cold = 0;
        long steps = 0;
        for (int pass = 0; pass < PASSES; pass++) {
            warm = 0;
            cold = 0;
            steps = 0;
            try (Solver solver = Slackline.reusable(TO_VERTEX)) {
                solver.solve(programs.get(0));
                for (Program program : programs.subList(1, programs.size())) {
                    // Copies, so that neither solve finds what the other has learnt of the program.
                    Result fromBasis = solver.solve(program.toBuilder().build());
                    Result fromNothing = Slackline.solve(program.toBuilder().build());
                    requireAgreement(fromBasis, fromNothing);
                    warm += fromBasis.statistics().seconds();
                    cold += fromNothing.statistics().seconds();
                    steps += fromBasis.statistics().simplexSteps();
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%-30s %7d %15d %8.3f %8.3f %7.1f%n",
                name,
                programs.size() - 1,
                steps,
                warm,
                cold,
                cold / warm);
    }

    private static void requireAgreement(Result one, Result other) {
        double difference = Math.abs(one.objective() - other.objective());
        if (!one.isOptimal() || !other.isOptimal() || difference > 1e-6 * Math.abs(one.objective())) {
            throw new IllegalStateException("the solves disagree: " + one.residuals() + " and " + other.residuals());
        }
    }

    /** Returns the masters of a column generation. The pricing adds columns to the model, and tells whether it found any. */
    private static List<Program> masters(Model model, Predicate<Solution> pricing) {
        List<Program> masters = new ArrayList<>();
        try (Solver solver = Slackline.reusable(TO_VERTEX)) {
            do {
                masters.add(model.toProgram());
            } while (pricing.test(solver.solve(masters.get(masters.size() - 1)).solution()));
        }
        return masters;
    }

    /** Every upper limit of a row with a positive one rises by 1% at each step. */
    private static List<Program> sweep(Program program) {
        Model model = Model.of(program);
        List<Program> programs = new ArrayList<>(List.of(program));
        for (int step = 0; step < SWEEP_STEPS; step++) {
            for (Constraint row : model.constraints()) {
                if (row.upper() > 0 && row.lower() < row.upper()) {
                    row.atMost(1.01 * row.upper());
                }
            }
            programs.add(model.toProgram());
        }
        return programs;
    }
}
