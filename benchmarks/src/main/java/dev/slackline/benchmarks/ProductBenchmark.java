package dev.slackline.benchmarks;

import dev.slackline.sparse.internal.Vectors;
import org.openjdk.jmh.annotations.Benchmark;

/** The CSR product beside MTJ's and la4j's, and its memory traffic beside a plain copy of as many bytes. */
public class ProductBenchmark extends Defaults {
    private final double[] source = Vectors.filled(6_500_000, 1);
    private final double[] copy = new double[source.length];

    @Benchmark
    public double[] slackline(Laplacian grid, Traffic traffic) {
        grid.threaded.apply(grid.input, grid.output);
        traffic.add(grid.bytesPerProduct());
        return grid.output;
    }

    @Benchmark
    public Object mtj(Laplacian grid) {
        return grid.mtjMatrix.mult(grid.mtjInput, grid.mtjOutput);
    }

    @Benchmark
    public Object la4j(Laplacian grid) {
        return grid.la4jMatrix.multiply(grid.la4jInput);
    }

    @Benchmark
    public double[] arrayCopy(Traffic traffic) {
        System.arraycopy(source, 0, copy, 0, source.length);
        traffic.add(2L * Double.BYTES * source.length);
        return copy;
    }
}
