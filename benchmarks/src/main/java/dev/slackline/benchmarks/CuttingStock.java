package dev.slackline.benchmarks;

import dev.slackline.problems.Model;
import dev.slackline.problems.Solution;
import dev.slackline.problems.Variable;
import java.util.SplittableRandom;

/** Gilmore and Gomory's column generation: a row for each width, and a column for each way to cut a roll. */
final class CuttingStock {
    private static final int WIDTHS = 300;
    private static final int ROLL = 2000;

    final Model model = new Model("cutting stock");
    private final int[] widths;

    CuttingStock() {
        SplittableRandom random = new SplittableRandom(1);
        widths = random.ints(ROLL / 20, ROLL / 2).distinct().limit(WIDTHS).toArray();
        for (int width : widths) {
            Variable plain = model.variable("only" + width);
            model.minimize().add(1, plain);
            int pieces = ROLL / width;
            model.constraint("width" + width).add(pieces, plain).atLeast(random.nextInt(10, 200));
        }
    }

    /** Solves the knapsack problem for the pattern that is worth most, and adds it if that is more than a roll. */
    boolean addsPattern(Solution prices) {
        double[] worth = new double[ROLL + 1];
        int[] lastPiece = new int[ROLL + 1];
        for (int i = 0; i < widths.length; i++) {
            for (int room = widths[i]; room <= ROLL; room++) {
                if (worth[room - widths[i]] + prices.y(i) > worth[room]) {
                    worth[room] = worth[room - widths[i]] + prices.y(i);
                    lastPiece[room] = i;
                }
            }
        }
        if (worth[ROLL] < 1 + 1e-6) {
            return false;
        }
        Variable pattern = model.variable("pattern" + model.variables().size());
        model.minimize().add(1, pattern);
        for (int room = ROLL; worth[room] > 0; room -= widths[lastPiece[room]]) {
            model.constraints().get(lastPiece[room]).add(1, pattern);
        }
        return true;
    }
}
