package dev.slackline.sparse.internal;

import java.util.Optional;

/** Loops in plain Java. The SIMD version replaces those that the compiler cannot vectorise unaided. */
public class ScalarLoops implements Loops {
    private static final String VECTOR_API = "jdk.incubator.vector";
    private static final int TILE_ROWS = 6;
    private static final int TILE_COLUMNS = 4;

    static Loops orFaster() {
        try {
            ScalarLoops.class.getModule().addReads(vectorApi());
            Class<?> simd = Class.forName(ScalarLoops.class.getPackageName() + ".SimdLoops");
            return simd.asSubclass(Loops.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            // The module cannot be had, the processor is too narrow, or the incubating API has changed.
            return new ScalarLoops();
        }
    }

    /**
     * Naming the module when the JVM starts prints a warning that no flag turns off. So the command exports the JVM's own
     * way of loading a module late instead.
     */
    private static Module vectorApi() throws ReflectiveOperationException {
        Optional<Module> named = ModuleLayer.boot().findModule(VECTOR_API);
        if (named.isPresent()) {
            return named.get();
        }
        return (Module) Class.forName("jdk.internal.module.Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, VECTOR_API);
    }

    @Override
    public String description() {
        return "scalar";
    }

    @Override
    public boolean isVectorised() {
        return false;
    }

    @Override
    public double dot(double[] x, double[] y, int from, int to) {
        return dot(x, from, y, from, to - from);
    }

    @Override
    public double dot(double[] x, int xStart, double[] y, int yStart, int length) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < length; i += 2) {
            even += x[xStart + i] * y[yStart + i];
            odd += x[xStart + i + 1] * y[yStart + i + 1];
        }
        return i < length ? even + odd + x[xStart + i] * y[yStart + i] : even + odd;
    }

    @Override
    public double maxAbs(double[] x, int from, int to) {
        double max = 0;
        for (int i = from; i < to; i++) {
            double magnitude = Math.abs(x[i]);
            if (!(magnitude <= max)) {
                max = Math.max(max, magnitude);
            }
        }
        return max;
    }

    @Override
    public void addScaled(double a, double[] x, int xStart, double[] y, int yStart, int length) {
        for (int i = 0; i < length; i++) {
            y[yStart + i] += a * x[xStart + i];
        }
    }

    @Override
    public void addFourRows(
            double c0, double c1, double c2, double c3, double[] rows, int start, double[] y, int yStart, int length) {
        for (int i = 0, k = start; i < length; i++, k++) {
            y[yStart + i] +=
                    c0 * rows[k] + c1 * rows[k + length] + c2 * rows[k + 2 * length] + c3 * rows[k + 3 * length];
        }
    }

    @Override
    public void combine(double a, double[] x, double b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = a * x[i] + b * y[i];
        }
    }

    @Override
    public int tileRows() {
        return TILE_ROWS;
    }

    @Override
    public int tileColumns() {
        return TILE_COLUMNS;
    }

    /** Works on two rows at a time, so that eight sums stay in registers. */
    @Override
    public void multiplyTile(
            int depth,
            double[] a,
            int aStart,
            int aStride,
            double[] b,
            int bStart,
            double[] c,
            int cStart,
            int cStride) {
        for (int row = 0; row < TILE_ROWS; row += 2) {
            int upper = aStart + row * aStride;
            int lower = upper + aStride;
            double c00 = 0, c01 = 0, c02 = 0, c03 = 0;
            double c10 = 0, c11 = 0, c12 = 0, c13 = 0;
            for (int k = 0; k < depth; k++) {
                int packed = bStart + k * TILE_COLUMNS;
                double a0 = a[upper + k];
                double a1 = a[lower + k];
                c00 += a0 * b[packed];
                c10 += a1 * b[packed];
                c01 += a0 * b[packed + 1];
                c11 += a1 * b[packed + 1];
                c02 += a0 * b[packed + 2];
                c12 += a1 * b[packed + 2];
                c03 += a0 * b[packed + 3];
                c13 += a1 * b[packed + 3];
            }
            store(c, cStart + row * cStride, c00, c01, c02, c03);
            store(c, cStart + (row + 1) * cStride, c10, c11, c12, c13);
        }
    }

    @Override
    public void multiplySingleTile(int depth, float[] a, float[] b, int bStart, float[] c, int cStart, int stride) {
        int columns = 2 * tileColumns();
        for (int i = 0; i < SINGLE_TILE_ROWS; i++) {
            for (int j = 0; j < columns; j++) {
                float sum = 0;
                for (int k = 0; k < depth; k++) {
                    sum += a[i * stride + k] * b[bStart + k * columns + j];
                }
                c[cStart + i * stride + j] = sum;
            }
        }
    }

    private static void store(double[] c, int start, double c0, double c1, double c2, double c3) {
        c[start] = c0;
        c[start + 1] = c1;
        c[start + 2] = c2;
        c[start + 3] = c3;
    }
}
