package dev.slackline.problems;

import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The terms of a {@link Constraint} that are not linear. */
final class CurvedTerms {
    record Product(double coefficient, Variable one, Variable other) {}

    record Norm(double coefficient, List<Expression> parts) {}

    private final Model model;
    private final List<Product> products = new ArrayList<>();
    final List<Norm> norms = new ArrayList<>();

    CurvedTerms(Model model) {
        this.model = model;
    }

    void add(Product product) {
        products.add(product);
    }

    /** Returns those whose variables have not been removed. */
    List<Product> products() {
        return products.stream()
                .filter(product -> model.variables.has(product.one.serial) && model.variables.has(product.other.serial))
                .toList();
    }

    double valueAt(ToDoubleFunction<Variable> values) {
        double sum = 0;
        for (Product product : products()) {
            sum += product.coefficient * values.applyAsDouble(product.one) * values.applyAsDouble(product.other);
        }
        for (Norm norm : norms) {
            sum += norm.coefficient
                    * Vectors.norm(norm.parts.stream()
                            .mapToDouble(part -> part.valueAt(values))
                            .toArray());
        }
        return sum;
    }

    void addTo(Sum sum) {
        products().forEach(product -> sum.add(product.coefficient, product.one + " * " + product.other));
        norms.forEach(norm -> sum.add(norm.coefficient, "norm of " + norm.parts.size() + " expressions"));
    }
}
