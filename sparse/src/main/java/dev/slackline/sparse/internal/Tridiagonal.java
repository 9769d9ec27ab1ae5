package dev.slackline.sparse.internal;

/** A symmetric tridiagonal matrix that grows by a row at a time, as the Lanczos process makes it. */
public final class Tridiagonal {
    private static final int MOST_BISECTIONS = 200;

    private final DoubleList diagonal = new DoubleList();
    private final DoubleList couplings = new DoubleList();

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
