package dev.slackline.sparse.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** Loops on the Vector API. Loaded by name, and only when its module is present. */
final class SimdLoops extends ScalarLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> SINGLES = SPECIES.withLanes(float.class);
    private static final int LANES = SPECIES.length();

    /** AVX2 has sixteen registers. The compiler spills the twelve sums of a tall tile there, which halves the speed. */
    private static final boolean TALL_TILES = LANES != 4;

    SimdLoops() {
        // An x86 processor without 256-bit vectors may lack fused multiply-add, which Java then emulates very slowly.
        if (LANES < ("aarch64".equals(System.getProperty("os.arch")) ? 2 : 4)) {
            throw new UnsupportedOperationException("the processor's vectors are too narrow");
        }
    }

    @Override
    public String description() {
        return "simd-" + SPECIES.vectorBitSize();
    }

    @Override
    public boolean isVectorised() {
        return true;
    }

    @Override
    public double dot(double[] x, int xStart, double[] y, int yStart, int length) {
        int whole = length & -(2 * LANES);
        double sum = whole == 0 ? 0 : dotOfWholeVectors(x, xStart, y, yStart, whole);
        for (int i = whole; i < length; i++) {
            sum += x[xStart + i] * y[yStart + i];
        }
        return sum;
    }

    private static double dotOfWholeVectors(double[] x, int xStart, double[] y, int yStart, int length) {
        DoubleVector even = DoubleVector.zero(SPECIES);
        DoubleVector odd = even;
        for (int i = 0; i < length; i += 2 * LANES) {
            even = load(x, xStart + i).fma(load(y, yStart + i), even);
            odd = load(x, xStart + i + LANES).fma(load(y, yStart + i + LANES), odd);
        }
        // Lane by lane: reduceLanes may add in another order once compiled, and results must repeat.
        DoubleVector both = even.add(odd);
        double sum = both.lane(0) + both.lane(1);
        if (LANES > 2) {
            sum += both.lane(2) + both.lane(3);
        }
        if (LANES > 4) {
            sum += (both.lane(4) + both.lane(5)) + (both.lane(6) + both.lane(7));
        }
        return sum;
    }

    @Override
    public void addScaled(double a, double[] x, int xStart, double[] y, int yStart, int length) {
        int whole = length & -LANES;
        for (int i = 0; i < whole; i += LANES) {
            load(x, xStart + i).fma(spread(a), load(y, yStart + i)).intoArray(y, yStart + i);
        }
        for (int i = whole; i < length; i++) {
            y[yStart + i] += a * x[xStart + i];
        }
    }

    @Override
    public void addFourRows(
            double c0, double c1, double c2, double c3, double[] rows, int start, double[] y, int yStart, int length) {
        int whole = length & -LANES;
        for (int i = 0; i < whole; i += LANES) {
            DoubleVector sum = load(rows, start + i).fma(spread(c0), load(y, yStart + i));
            sum = load(rows, start + length + i).fma(spread(c1), sum);
            sum = load(rows, start + 2 * length + i).fma(spread(c2), sum);
            load(rows, start + 3 * length + i).fma(spread(c3), sum).intoArray(y, yStart + i);
        }
        for (int i = whole, k = start + whole; i < length; i++, k++) {
            y[yStart + i] +=
                    c0 * rows[k] + c1 * rows[k + length] + c2 * rows[k + 2 * length] + c3 * rows[k + 3 * length];
        }
    }

    @Override
    public int tileRows() {
        return TALL_TILES ? 6 : 4;
    }

    @Override
    public int tileColumns() {
        return 2 * LANES;
    }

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
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector left0 = zero, left1 = zero, left2 = zero, left3 = zero, left4 = zero, left5 = zero;
        DoubleVector right0 = zero, right1 = zero, right2 = zero, right3 = zero, right4 = zero, right5 = zero;
        for (int k = 0; k < depth; k++) {
            DoubleVector left = load(b, bStart + 2 * LANES * k);
            DoubleVector right = load(b, bStart + 2 * LANES * k + LANES);
            DoubleVector factor = spread(a[aStart + k]);
            left0 = factor.fma(left, left0);
            right0 = factor.fma(right, right0);
            factor = spread(a[aStart + aStride + k]);
            left1 = factor.fma(left, left1);
            right1 = factor.fma(right, right1);
            factor = spread(a[aStart + 2 * aStride + k]);
            left2 = factor.fma(left, left2);
            right2 = factor.fma(right, right2);
            factor = spread(a[aStart + 3 * aStride + k]);
            left3 = factor.fma(left, left3);
            right3 = factor.fma(right, right3);
            if (TALL_TILES) {
                factor = spread(a[aStart + 4 * aStride + k]);
                left4 = factor.fma(left, left4);
                right4 = factor.fma(right, right4);
                factor = spread(a[aStart + 5 * aStride + k]);
                left5 = factor.fma(left, left5);
                right5 = factor.fma(right, right5);
            }
        }
        left0.intoArray(c, cStart);
        right0.intoArray(c, cStart + LANES);
        left1.intoArray(c, cStart + cStride);
        right1.intoArray(c, cStart + cStride + LANES);
        left2.intoArray(c, cStart + 2 * cStride);
        right2.intoArray(c, cStart + 2 * cStride + LANES);
        left3.intoArray(c, cStart + 3 * cStride);
        right3.intoArray(c, cStart + 3 * cStride + LANES);
        if (TALL_TILES) {
            left4.intoArray(c, cStart + 4 * cStride);
            right4.intoArray(c, cStart + 4 * cStride + LANES);
            left5.intoArray(c, cStart + 5 * cStride);
            right5.intoArray(c, cStart + 5 * cStride + LANES);
        }
    }

    @Override
    public void multiplySingleTile(int depth, float[] a, float[] b, int bStart, float[] c, int cStart, int stride) {
        FloatVector zero = FloatVector.zero(SINGLES);
        FloatVector left0 = zero, left1 = zero, left2 = zero, left3 = zero;
        FloatVector right0 = zero, right1 = zero, right2 = zero, right3 = zero;
        for (int k = 0; k < depth; k++) {
            FloatVector left = FloatVector.fromArray(SINGLES, b, bStart + 4 * LANES * k);
            FloatVector right = FloatVector.fromArray(SINGLES, b, bStart + 4 * LANES * k + 2 * LANES);
            FloatVector factor = FloatVector.broadcast(SINGLES, a[k]);
            left0 = factor.fma(left, left0);
            right0 = factor.fma(right, right0);
            factor = FloatVector.broadcast(SINGLES, a[stride + k]);
            left1 = factor.fma(left, left1);
            right1 = factor.fma(right, right1);
            factor = FloatVector.broadcast(SINGLES, a[2 * stride + k]);
            left2 = factor.fma(left, left2);
            right2 = factor.fma(right, right2);
            factor = FloatVector.broadcast(SINGLES, a[3 * stride + k]);
            left3 = factor.fma(left, left3);
            right3 = factor.fma(right, right3);
        }
        left0.intoArray(c, cStart);
        right0.intoArray(c, cStart + 2 * LANES);
        left1.intoArray(c, cStart + stride);
        right1.intoArray(c, cStart + stride + 2 * LANES);
        left2.intoArray(c, cStart + 2 * stride);
        right2.intoArray(c, cStart + 2 * stride + 2 * LANES);
        left3.intoArray(c, cStart + 3 * stride);
        right3.intoArray(c, cStart + 3 * stride + 2 * LANES);
    }

    private static DoubleVector load(double[] x, int start) {
        return DoubleVector.fromArray(SPECIES, x, start);
    }

    private static DoubleVector spread(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }
}
