package dev.slackline.sparse.internal;

/** A symmetric tridiagonal matrix that grows by a row at a time, as the Lanczos process makes it. */
public final class Tridiagonal {
    private static final int MOST_BISECTIONS = 200;
    private static final int INVERSE_ITERATIONS = 2;

    private final DoubleList diagonal = new DoubleList();
    private final DoubleList couplings = new DoubleList();
    private double[] pivots = {};

    public void clear() {
        diagonal.clear();
        couplings.clear();
    }

    /** Adds a row: its entry beside the row before, which the first row ignores, and its diagonal entry. */
    public void add(double coupling, double element) {
        couplings.add(diagonal.size() == 0 ? 0 : coupling);
        diagonal.add(element);
    }

    public int size() {
        return diagonal.size();
    }

    /** Returns the eigenvalue with so many below it, to a relative precision, by bisection. */
    public double eigenvalue(int rank, double precision) {
        double high = 0;
        for (int i = 0; i < size(); i++) {
            high = Math.max(high, Math.abs(diagonal.get(i)) + 2 * Math.abs(couplings.get(i)));
        }
        high *= 2;
        double low = -high;
        for (int k = 0; k < MOST_BISECTIONS && high - low > precision * Math.abs(high + low); k++) {
            double middle = (low + high) / 2;
            if (countBelow(middle) > rank) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return (low + high) / 2;
    }

    /** Writes a unit eigenvector for an eigenvalue, by inverse iteration. */
    public void eigenvector(double eigenvalue, double[] vector) {
        int size = size();
        pivots = Growth.atLeast(pivots, size);
        double tiny = Math.ulp(eigenvalue) + Double.MIN_NORMAL;
        for (int i = 0; i < size; i++) {
            double pivot = diagonal.get(i) - eigenvalue - (i == 0 ? 0 : Math.pow(couplings.get(i), 2) / pivots[i - 1]);
            pivots[i] = Math.abs(pivot) < tiny ? tiny : pivot;
            vector[i] = 1.0 / (i + 1);
        }
        for (int pass = 0; pass < INVERSE_ITERATIONS; pass++) {
            for (int i = 1; i < size; i++) {
                vector[i] -= couplings.get(i) / pivots[i - 1] * vector[i - 1];
            }
            for (int i = size - 1; i >= 0; i--) {
                vector[i] = (vector[i] - (i + 1 < size ? couplings.get(i + 1) * vector[i + 1] : 0)) / pivots[i];
            }
            double norm = Math.sqrt(Loops.FASTEST.dot(vector, vector, 0, size));
            for (int i = 0; i < size; i++) {
                vector[i] /= norm;
            }
        }
    }

    /** By Sylvester's law, the number of negative pivots of the shifted matrix. */
    private int countBelow(double shift) {
        int count = 0;
        double pivot = 1;
        for (int i = 0; i < size(); i++) {
            pivot = diagonal.get(i) - shift - couplings.get(i) * couplings.get(i) / pivot;
            pivot = pivot == 0 ? Double.MIN_NORMAL : pivot;
            count += pivot < 0 ? 1 : 0;
        }
        return count;
    }
}
