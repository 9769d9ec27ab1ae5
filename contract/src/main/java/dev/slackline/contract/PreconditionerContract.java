package dev.slackline.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.preconditioners.spi.SystemPreconditioner;
import dev.slackline.sparse.internal.Vectors;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/**
 * What the Krylov methods rely on. Extend this in a JUnit test and name your provider; it is then tried on several
 * kinds of Newton matrix. It may refuse some with an {@link IllegalArgumentException}, but not all.
 */
public abstract class PreconditionerContract {
    /** The relative error allowed for rounding. */
    private static final double ROUNDING = 1e-7;

    private static final int TRIALS = 5;

    /** For subclasses. */
    protected PreconditionerContract() {}

    /** Returns the kind under test. */
    protected abstract PreconditionerProvider provider();

    /** Tells whether it is meant for conjugate gradients and MINRES. Override this if it is for GMRES only. */
    protected boolean isSymmetric() {
        return true;
    }

    /** Returns the symmetric positive definite matrices to try. Each call makes them anew. */
    protected List<Sample> samples() {
        return Samples.standard();
    }

    /** Checks that P(au + v) = aPu + Pv. */
    @Test
    public void isLinear() {
        onEverySample((sample, preconditioner, random) -> {
            double[] u = draw(sample, random);
            double[] v = draw(sample, random);
            double[] pu = applied(preconditioner, u);
            double[] pv = applied(preconditioner, v);
            double[] ofSum = applied(preconditioner, Vectors.of(u.length, i -> -3 * u[i] + v[i]));
            double error = Vectors.norm(Vectors.of(u.length, i -> ofSum[i] + 3 * pu[i] - pv[i]));
            assertTrue(
                    error <= ROUNDING * (Vectors.norm(pu) + Vectors.norm(pv)), "it is not linear on " + sample.name());
        });
    }

    /** Checks that u'Pv = v'Pu and u'Pu &gt; 0. */
    @Test
    public void isSymmetricAndPositiveDefinite() {
        assumeTrue(isSymmetric(), "it is for GMRES only");
        onEverySample((sample, preconditioner, random) -> {
            double[] u = draw(sample, random);
            double[] v = draw(sample, random);
            double[] pu = applied(preconditioner, u);
            double[] pv = applied(preconditioner, v);
            double uu = Vectors.dot(u, pu);
            double vv = Vectors.dot(v, pv);
            assertTrue(uu > 0 && vv > 0, "it is not positive definite on " + sample.name());
            double error = Math.abs(Vectors.dot(u, pv) - Vectors.dot(v, pu));
            assertTrue(error <= ROUNDING * Math.sqrt(uu * vv), "it is not symmetric on " + sample.name());
        });
    }

    /** Checks that an application leaves r alone, overwrites z, and agrees with the one that returns r'z. */
    @Test
    public void keepsToItsArrays() {
        onEverySample((sample, preconditioner, random) -> {
            double[] r = draw(sample, random);
            double[] given = r.clone();
            double[] z = applied(preconditioner, given);
            assertArrayEquals(r, given, "it changes r on " + sample.name());
            double[] again = Vectors.filled(r.length, Double.NaN);
            double dot = preconditioner.applyAndDot(r, again);
            double size = ROUNDING * Vectors.norm(z);
            assertArrayEquals(z, again, size, "z depends on what it held, or on earlier calls, on " + sample.name());
            assertEquals(Vectors.dot(r, z), dot, size * Vectors.norm(r), "applyAndDot is not r'z on " + sample.name());
        });
    }

    /** Checks that two preconditioners with the same history give the same bits. */
    @Test
    public void isRepeatable() {
        List<double[]> first = new ArrayList<>();
        onEverySample((sample, preconditioner, random) -> first.add(applied(preconditioner, draw(sample, random))));
        Iterator<double[]> expected = first.iterator();
        onEverySample((sample, preconditioner, random) -> assertArrayEquals(
                expected.next(),
                applied(preconditioner, draw(sample, random)),
                "it does not repeat on " + sample.name()));
    }

    private interface Trial {
        void run(Sample sample, SystemPreconditioner preconditioner, SplittableRandom random);
    }

    private void onEverySample(Trial trial) {
        List<String> refusals = new ArrayList<>();
        List<Sample> samples = samples();
        for (Sample sample : samples) {
            SystemPreconditioner preconditioner;
            try {
                preconditioner = provider().create(sample.matrix());
            } catch (IllegalArgumentException refused) {
                refusals.add(sample.name() + ": " + refused.getMessage());
                continue;
            }
            SplittableRandom random = new SplittableRandom(1);
            for (int k = 0; k < TRIALS; k++) {
                preconditioner.update();
                trial.run(sample, preconditioner, random);
                sample.nextIterate().run();
            }
        }
        assertTrue(refusals.size() < samples.size(), "it refuses every sample: " + refusals);
    }

    private static double[] draw(Sample sample, SplittableRandom random) {
        return random.doubles(sample.matrix().rows(), -1, 1).toArray();
    }

    private static double[] applied(SystemPreconditioner preconditioner, double[] r) {
        double[] z = new double[r.length];
        preconditioner.apply(r, z);
        return z;
    }
}
