package dev.slackline.benchmarks;

import dev.slackline.interop.La4j;
import dev.slackline.interop.Mtj;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.LinearOperator;
import dev.slackline.sparse.Workers;
import dev.slackline.testsets.internal.Grid;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.la4j.Vector;
import org.la4j.matrix.sparse.CRSMatrix;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The Laplacian of a 100^3 grid and a random vector, in the types of each library. */
@State(Scope.Thread)
public class Laplacian {
    final CsrMatrix matrix = new Grid(100, 3).diffusion(0);
    final double[] input = new SplittableRandom(1).doubles(matrix.rows()).toArray();
    final double[] output = new double[input.length];
    final Workers workers = Workers.owning(2);
    final LinearOperator threaded = matrix.on(workers);

    final CompRowMatrix mtjMatrix = Mtj.toMatrix(matrix);
    final DenseVector mtjInput = Mtj.toVector(input);
    final DenseVector mtjOutput = Mtj.toVector(output);

    final CRSMatrix la4jMatrix = La4j.toMatrix(matrix);
    final Vector la4jInput = La4j.toVector(input);

    /** A value and an index for each entry; a row start, an input and an output for each row. */
    long bytesPerProduct() {
        return 12L * matrix.nonzeros() + 20L * matrix.rows();
    }

    @TearDown
    public void close() {
        workers.close();
    }
}
