package dev.slackline.examples;

import dev.slackline.Slackline;
import dev.slackline.ipm.Result;
import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;

/** The README's example: two products share the wood and the hours of a workshop. */
public final class Workshop {
    private Workshop() {}

    public static void main(String[] arguments) {
        CsrMatrix a = CsrMatrix.fromDense(new double[][] {{2, 5}, {4, 2}});
        Program program = Program.maximize(30, 60)
                .subjectTo(a, new double[] {0, 0}, new double[] {200, 160})
                .build();
        Result result = Slackline.solve(program);
        System.out.printf("%s: %.1f%n", result.status(), result.objective());
    }
}
