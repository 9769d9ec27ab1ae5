package dev.slackline.problems.internal.ampl;

import static java.util.Objects.requireNonNull;

import dev.slackline.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/** Finds which expressions are linear or quadratic as they are written, and the products that the quadratic ones are sums of. */
final class Polynomials {
    /** The degree of anything that is neither. */
    static final int OTHER = 3;

    private final ExpressionGraph graph;
    private final byte[] degrees;

    /** A multiple of the product of two linear expressions, in a row. */
    record Product(int row, double weight, int one, int other) {}

    Polynomials(ExpressionGraph graph) {
        this.graph = graph;
        degrees = new byte[graph.size()];
        for (int node = 0; node < degrees.length; node++) {
            degrees[node] = (byte) Math.min(OTHER, findDegree(node));
        }
    }

    int degree(int node) {
        return degrees[node];
    }

    /** Returns the products in rows of a degree up to 2. Their weights are the adjoints, which do not depend on x. */
    List<Product> products(Rows rows) {
        List<Product> products = new ArrayList<>();
        NavigableMap<Integer, Double> weights = new TreeMap<>();
        for (int row = 0; row < rows.count(); row++) {
            addWeight(weights, rows.nodes[row], 1);
            while (!weights.isEmpty()) {
                int node = weights.lastKey();
                double weight = requireNonNull(weights.remove(node));
                int first = graph.first(node);
                int second = graph.second(node);
                Operation operation = graph.operation(node);
                if (degree(first) < 2 && degree(second) < 2) {
                    products.add(new Product(row, weight, first, operation == Operation.POWER ? first : second));
                } else {
                    addWeight(
                            weights, first, weight * operation.byFirst(graph.valueOf(first), graph.valueOf(second), 0));
                    addWeight(
                            weights,
                            second,
                            weight * operation.bySecond(graph.valueOf(first), graph.valueOf(second), 0));
                }
            }
        }
        return products;
    }

    /** Returns the linear terms of one factor of each product, as the rows of a matrix. */
    CsrMatrix factors(List<Product> products, ToIntFunction<Product> factor) {
        int[] nodes = products.stream().mapToInt(factor).toArray();
        Rows rows = new Rows(graph, nodes, CsrMatrix.zero(nodes.length, graph.variables));
        return new ExpressionTape(rows).jacobian(new double[graph.variables], Double.NaN);
    }

    private void addWeight(Map<Integer, Double> weights, int node, double weight) {
        if (degree(node) == 2) {
            weights.merge(node, weight, Double::sum);
        }
    }

    private int findDegree(int node) {
        int first = degrees[graph.first(node)];
        int second = degrees[graph.second(node)];
        double exponent = graph.valueOf(graph.second(node));
        return switch (graph.operation(node)) {
            case CONSTANT -> 0;
            case VARIABLE -> 1;
            case PLUS, MINUS, NEGATIVE -> Math.max(first, second);
            case TIMES -> first + second;
            case OVER -> second == 0 ? first : OTHER;
            case POWER -> exponent == 1 ? first : exponent == 2 ? 2 * first : OTHER;
            default -> OTHER;
        };
    }
}
