package dev.slackline.sparse.internal;

/** The innermost dense loops, on one thread, over indices from {@code from} up to {@code to}. */
public interface Loops {
    /** SIMD loops if the JVM lets us have {@code jdk.incubator.vector}, else scalar ones. */
    Loops FASTEST = ScalarLoops.orFaster();

    int SINGLE_TILE_ROWS = 4;

    /** Names the implementation for a report. */
    String description();

    /** Tells whether the loops run on SIMD vectors, which hold twice as many numbers in single precision. */
    boolean isVectorised();

    /** Returns x'y. */
    double dot(double[] x, double[] y, int from, int to);

    /** Returns the inner product of two stretches that start at different offsets. */
    double dot(double[] x, int xStart, double[] y, int yStart, int length);

    /** Returns the largest magnitude, or NaN if there is a NaN. */
    double maxAbs(double[] x, int from, int to);

    /** Adds a times a stretch of x to a stretch of y. */
    void addScaled(double a, double[] x, int xStart, double[] y, int yStart, int length);

    /** Adds to y four consecutive rows of a matrix whose rows have the given length, each times its coefficient. */
    void addFourRows(
            double c0, double c1, double c2, double c3, double[] rows, int start, double[] y, int yStart, int length);

    /** Sets y = ax + by. */
    void combine(double a, double[] x, double b, double[] y, int from, int to);

    /** Returns the rows in a tile of {@link #multiplyTile}. */
    int tileRows();

    /** Returns the columns in a tile of {@link #multiplyTile}. */
    int tileColumns();

    /**
     * Sets a tile of C = AB in single precision, with {@link #SINGLE_TILE_ROWS} rows and twice {@link #tileColumns}. The
     * rows of A and of C start at multiples of the stride, and B is packed as for {@link #multiplyTile}.
     */
    void multiplySingleTile(int depth, float[] a, float[] b, int bStart, float[] c, int cStart, int stride);

    /**
     * Sets one tile of C = AB. Row i of A is {@code depth} numbers from {@code aStart + i * aStride}; B is {@code
     * depth} packed rows of {@link #tileColumns} numbers from {@code bStart}; row i of C starts at {@code cStart + i *
     * cStride}.
     */
    void multiplyTile(
            int depth,
            double[] a,
            int aStart,
            int aStride,
            double[] b,
            int bStart,
            double[] c,
            int cStart,
            int cStride);
}
