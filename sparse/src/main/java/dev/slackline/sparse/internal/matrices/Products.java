package dev.slackline.sparse.internal.matrices;

import dev.slackline.sparse.LinearOperator;
import java.util.function.BiConsumer;

/** An operator made of two functions, each of which writes a product into its second argument. */
public record Products(
        int rows, int columns, BiConsumer<double[], double[]> plain, BiConsumer<double[], double[]> transposed)
        implements LinearOperator {
    public static Products symmetric(int size, BiConsumer<double[], double[]> product) {
        return new Products(size, size, product, product);
    }

    /** Returns an operator that has no transposed product. */
    public static Products square(int size, BiConsumer<double[], double[]> product) {
        return new Products(size, size, product, (x, y) -> {
            throw new UnsupportedOperationException("this operator has no transposed product");
        });
    }

    @Override
    public void apply(double[] x, double[] y) {
        plain.accept(x, y);
    }

    @Override
    public void applyTransposed(double[] x, double[] y) {
        transposed.accept(x, y);
    }
}
