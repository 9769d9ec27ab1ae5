package dev.slackline.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.engine.Engine;
import dev.slackline.ipm.internal.form.BoundedForm;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.form.ProgramForm;
import dev.slackline.ipm.internal.kkt.SparseNewtonSolver;
import dev.slackline.problems.Constraint;
import dev.slackline.problems.Model;
import dev.slackline.problems.Program;
import dev.slackline.problems.Variable;
import dev.slackline.problems.internal.presolve.Scaling;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A run taken step by step, with each direction's error recomputed from the matrix. */
final class Trace {
    /** The measures of an iterate. */
    record State(double gap, double xi, double zeta, double multipliers, double leastProduct, double theta) {}

    /** A step, with the errors rp and rd that its direction left in the Newton system. */
    @SuppressWarnings("ArrayRecordComponent") // Steps are never compared.
    record Step(int number, State from, State to, double length, double slope, double[] rp, double[] rd) {
        double[] both() {
            return DoubleStream.concat(Arrays.stream(rp), Arrays.stream(rd)).toArray();
        }
    }

    static final double TOLERANCE = 1e-6;

    final List<Step> steps = new ArrayList<>();
    final CsrMatrix a;
    final double rightHandSideNorm;
    private final Engine engine;

    /** Runs a program in standard form, unscaled, for some steps or until the gap has closed. */
    Trace(Program program, Settings settings, int mostSteps) {
        a = program.matrix();
        try (Session session = new Session(settings)) {
            session.begin();
            BoundedForm form = new ProgramForm(program, Scaling.none(program), session.workers()).form;
            rightHandSideNorm = Vectors.norm(form.rightHandSide);
            engine = new Engine(form, SparseNewtonSolver.of(form, session), session);
            engine.progress.aimFor(TOLERANCE, TOLERANCE);
            engine.stepper.start();
            while (steps.size() < mostSteps && engine.iterate.gap() > 1e-3) {
                steps.add(step());
            }
        }
    }

    /** The degenerate flow on a lattice from the notes on the paper. With a side of 30 its optimum is 3793. */
    static Program lattice(int side) {
        int[][] moves = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
        Model model = new Model("lattice");
        List<Constraint> nodes = new ArrayList<>();
        for (int node = 0; node < side * side - 1; node++) {
            nodes.add(model.constraint("").equalTo((3 * (node / side) + 5 * (node % side)) % 7 - 3));
        }
        for (int arc = 0; arc < 4 * side * side; arc++) {
            int i = arc / 4 / side;
            int j = arc / 4 % side;
            int toI = i + moves[arc % 4][0];
            int toJ = j + moves[arc % 4][1];
            if (Math.min(toI, toJ) >= 0 && Math.max(toI, toJ) < side) {
                Variable flow = model.variable("arc" + arc);
                model.minimize().add(1 + (7 * i + 13 * j + 3 * (arc % 4) + i * j) % 10, flow);
                nodes.stream().skip(arc / 4).findFirst().ifPresent(tail -> tail.add(1, flow));
                nodes.stream().skip((long) toI * side + toJ).findFirst().ifPresent(head -> head.add(-1, flow));
            }
        }
        return model.toProgram();
    }

    private Step step() {
        Iterate at = engine.iterate;
        State from = state();
        double[] xi = at.primalResidual.clone();
        double[] zeta = at.dualResidual.clone();
        double[] s = at.s.clone();
        double[] z = at.z.clone();
        assertThat(engine.stepper.step()).as("step %d is taken", steps.size()).isTrue();

        Direction d = engine.stepper.direction();
        CsrMatrix transpose = a.transpose();
        double[] rp = Vectors.of(a.rows(), i -> a.rowDot(i, d.dx) - xi[i]);
        double[] rd = Vectors.of(a.columns(), j -> transpose.rowDot(j, d.dy) + d.dz[j] - zeta[j]);
        double slope = Vectors.dot(s, d.dz) + Vectors.dot(z, d.ds);
        return new Step(steps.size(), from, state(), engine.progress.lastStep(), slope, rp, rd);
    }

    private State state() {
        Iterate at = engine.iterate;
        double least = IntStream.range(0, at.s.length)
                .mapToDouble(k -> at.s[k] * at.z[k])
                .min()
                .orElseThrow();
        return new State(
                at.gap(),
                at.primalInfeasibility(),
                at.dualInfeasibility(),
                Vectors.norm(at.z),
                least,
                engine.progress.theta());
    }
}
