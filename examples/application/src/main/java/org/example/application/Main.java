package org.example.application;

import dev.slackline.Slackline;
import dev.slackline.ipm.LinearSolver;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Lcp;
import dev.slackline.problems.Problem;
import dev.slackline.problems.Program;
import dev.slackline.problems.Sdp;
import dev.slackline.sparse.CsrMatrix;

/** Solves one problem of each kind with each linear solver, and fails unless the first variable comes out as 1. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        CsrMatrix m = CsrMatrix.fromDense(new double[][] {{2, 1}, {1, 2}});
        double[] rowBounds = {3, 3};
        Program lp =
                Program.maximize(1, 1).subjectTo(m, new double[2], rowBounds).build();
        Program qp = Program.minimize(-3, -3).quadratic(m).build();
        Sdp sdp = Sdp.minimize(new double[] {1}, 2)
                .entry(0, 0, 0, 1, -1)
                .entry(1, 0, 0, 0, 1)
                .entry(1, 0, 1, 1, 1)
                .build();
        for (Problem problem : new Problem[] {lp, qp, Lcp.of(m, -3, -3), sdp}) {
            for (LinearSolver solver : LinearSolver.values()) {
                Result result = Slackline.solve(
                        problem, Settings.builder().linearSolver(solver).build());
                if (!result.isOptimal() || Math.abs(result.x()[0] - 1) > 1e-5) {
                    throw new IllegalStateException(problem + " by " + solver + ": " + result);
                }
                if (solver == LinearSolver.DENSE) {
                    System.out.println(
                            problem + ": solved on " + result.statistics().backend());
                }
            }
        }
    }
}
