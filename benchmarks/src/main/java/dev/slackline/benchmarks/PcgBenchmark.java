package dev.slackline.benchmarks;

import dev.slackline.interop.La4j;
import dev.slackline.krylov.ConjugateGradients;
import dev.slackline.krylov.KrylovResult;
import dev.slackline.krylov.KrylovSolver;
import dev.slackline.krylov.StoppingTest;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.SystemMatrix;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.DiagonalPreconditioner;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.la4j.Vector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Conjugate gradients with the Jacobi preconditioner, to the same relative residual in each library. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class PcgBenchmark extends Defaults {
    private static final double TOLERANCE = 1e-2;
    private static final int LIMIT = 1000;

    private final Laplacian grid = new Laplacian();
    private final int size = grid.input.length;
    private final KrylovSolver solver = new ConjugateGradients(size, grid.workers);
    private final StoppingTest stop = StoppingTest.relative(TOLERANCE, grid.input);
    private final SystemPreconditioner jacobi =
            Preconditioners.JACOBI.create(SystemMatrix.shifted(grid.matrix, new double[size], grid.workers));
    private final CG mtjSolver = new CG(grid.mtjInput);
    private final Vector la4jJacobi = La4j.toVector(grid.matrix.diagonal()).transform((i, value) -> 1 / value);

    @Setup
    public void preparePreconditioners() {
        jacobi.update();
        mtjSolver.setPreconditioner(new DiagonalPreconditioner(size));
        mtjSolver.getPreconditioner().setMatrix(grid.mtjMatrix);
        mtjSolver.setIterationMonitor(new DefaultIterationMonitor(LIMIT, TOLERANCE, 0, Double.MAX_VALUE));
    }

    @TearDown
    public void close() {
        grid.close();
    }

    @Benchmark
    public KrylovResult slackline() {
        Arrays.fill(grid.output, 0);
        KrylovResult result = solver.solve(grid.threaded, jacobi, grid.input, grid.output, stop, LIMIT);
        if (!result.converged()) {
            throw new IllegalStateException(result.toString());
        }
        return result;
    }

    @Benchmark
    public Object mtj() throws IterativeSolverNotConvergedException {
        return mtjSolver.solve(grid.mtjMatrix, grid.mtjInput, grid.mtjOutput.zero());
    }

    /** la4j has no such solver, so this is the textbook loop on its vectors. */
    @Benchmark
    public Vector la4j() {
        Vector x = grid.la4jInput.blank();
        Vector residual = grid.la4jInput;
        Vector direction = residual.hadamardProduct(la4jJacobi);
        double rho = residual.innerProduct(direction);
        double allowed = TOLERANCE * Math.sqrt(residual.innerProduct(residual));
        while (Math.sqrt(residual.innerProduct(residual)) > allowed) {
            Vector image = grid.la4jMatrix.multiply(direction);
            double step = rho / direction.innerProduct(image);
            x = x.add(direction.multiply(step));
            residual = residual.subtract(image.multiply(step));
            Vector preconditioned = residual.hadamardProduct(la4jJacobi);
            double nextRho = residual.innerProduct(preconditioned);
            direction = preconditioned.add(direction.multiply(nextRho / rho));
            rho = nextRho;
        }
        return x;
    }
}
