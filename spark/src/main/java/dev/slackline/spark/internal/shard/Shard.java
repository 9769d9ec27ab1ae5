package dev.slackline.spark.internal.shard;

import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.termination.Purpose;
import dev.slackline.spark.internal.cluster.Journal;
import dev.slackline.spark.internal.input.ColumnBlock;
import dev.slackline.spark.internal.input.Delivery;
import dev.slackline.sparse.internal.Vectors;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One partition: its columns as given, and all that the journal's updates have made of them. */
public final class Shard extends Journal.Replica {
    private static final long serialVersionUID = 1;

    /** The places where a point is kept. */
    public enum Slot {
        CANDIDATE,
        BEST,

        RAY
    }

    /** The values and reduced costs of these columns, in the user's units. */
    @SuppressWarnings("ArrayRecordComponent")
    record Point(double[] x, double[] z) {}

    private final Delivery delivery;
    private final int partition;
    private transient @Nullable Work work;

    private static final class Work {
        final Map<Slot, Point> points = new EnumMap<>(Slot.class);
        double[] columnFactors = {};

        @Nullable
        Slice slice;
    }

    public Shard(Delivery delivery, int partition) {
        this.delivery = delivery;
        this.partition = partition;
    }

    public ColumnBlock columns() {
        return delivery.columns();
    }

    public Census census() {
        return Census.of(delivery);
    }

    /** Throws if a rebuilt partition has other columns than it had at first. */
    public void requireFingerprint(List<Long> fingerprints) {
        if (columns().fingerprint() != fingerprints.get(partition)) {
            throw new IllegalStateException(
                    "the columns have changed since they were first read; their DataFrame must give the same records each time");
        }
    }

    @Override
    protected void reset() {
        work = new Work();
    }

    public void scale(ScaleFactors factors) {
        work().columnFactors = Vectors.of(columns().count(), j -> factors.ofColumn(columns(), j));
    }

    public double columnFactor(int column) {
        return work().columnFactors[column];
    }

    /** Sets up a fresh iterate, after letting go of the old one's memory. */
    public void pose(Purpose purpose, ScaleFactors factors, double farThreshold) {
        work().slice = null;
        work().slice = Slices.ofColumns(columns(), work().columnFactors, factors, purpose, farThreshold);
    }

    public Slice slice() {
        return Objects.requireNonNull(work().slice);
    }

    /** Makes the iterate, moved into its bounds, the candidate, given what turns a scaled cost into the user's. */
    public void remember(double costUnit) {
        Iterate iterate = slice().iterate;
        Point point = point(Slot.CANDIDATE);
        double[] factors = work().columnFactors;
        double[] net = iterate.pairs.netMultipliers(iterate.z);
        for (int j = 0; j < factors.length; j++) {
            point.x[j] = Vectors.clamp(factors[j] * iterate.x[j], columns().lower[j], columns().upper[j]);
            point.z[j] = costUnit * net[j] / factors[j];
        }
    }

    /** Makes the point nearest to 0 within the bounds the candidate. */
    public void rememberOrigin() {
        Point point = point(Slot.CANDIDATE);
        Arrays.setAll(point.x, j -> Vectors.clamp(0, columns().lower[j], columns().upper[j]));
        Arrays.fill(point.z, 0);
    }

    /** Gives each of the candidate's reduced costs its exact value c - a'y, wherever that keeps its sign. */
    public void reprice(double[] y) {
        ColumnBlock columns = columns();
        double[] z = point(Slot.CANDIDATE).z;
        for (int j = 0; j < z.length; j++) {
            double exact = columns.cost[j] - columns.price(j, y);
            z[j] = exact * z[j] > 0 || columns.lower[j] == columns.upper[j] ? exact : z[j];
        }
    }

    public void keepCandidate(Slot slot) {
        Vectors.copy(point(Slot.CANDIDATE).x, point(slot).x);
        Vectors.copy(point(Slot.CANDIDATE).z, point(slot).z);
    }

    /** Returns the largest element of a scaled direction that heads for no bound. */
    public double largestUnblocked(double[] direction) {
        return IntStream.range(0, direction.length)
                .mapToDouble(j -> Math.abs(unblocked(direction, j)))
                .reduce(0, Math::max);
    }

    /** Makes those elements the ray, less the ones below a share of the largest. */
    public void rememberRay(double[] direction, double largest, double noise) {
        Point point = point(Slot.RAY);
        for (int j = 0; j < direction.length; j++) {
            double share = unblocked(direction, j) / largest;
            point.x[j] = Math.abs(share) > noise ? share * columnFactor(j) : 0;
        }
    }

    Point point(Slot slot) {
        int count = columns().count();
        return work().points.computeIfAbsent(slot, unused -> new Point(new double[count], new double[count]));
    }

    private double unblocked(double[] direction, int j) {
        return Double.isFinite(direction[j] > 0 ? columns().upper[j] : columns().lower[j]) ? 0 : direction[j];
    }

    private Work work() {
        return Objects.requireNonNull(work);
    }
}
