package dev.slackline.ipm.internal.cone;

import dev.slackline.problems.Cone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Cones of any kinds, side by side from element 0 on. It takes a rotated cone for one that has been turned upright. */
public final class ProductCone implements Cones {
    /** A second-order cone that is larger than this enters the Newton matrix as a diagonal and two vectors. */
    private static final int LARGEST_DENSE = 6;

    public final Axes axes;
    private final List<Cones> kinds = new ArrayList<>();

    public ProductCone(List<Cone> cones) {
        axes = new Axes(cones.stream().mapToInt(Cone::size).toArray(), k -> isLong(cones.get(k)));
        int[] secondOrder = numbers(cones, Cone.Kind.SECOND_ORDER, Cone.Kind.ROTATED);
        if (secondOrder.length > 0) {
            kinds.add(new SecondOrderCones(axes, secondOrder));
        }
        for (int matrix : numbers(cones, Cone.Kind.SEMIDEFINITE)) {
            kinds.add(new SemidefiniteBlock(axes, matrix));
        }
        int[] nonsymmetric = numbers(cones, Cone.Kind.EXPONENTIAL, Cone.Kind.POWER);
        Map<Double, Barrier> byExponent = new HashMap<>();
        Barrier[] barriers = Arrays.stream(nonsymmetric)
                .mapToObj(k -> byExponent.computeIfAbsent(cones.get(k).exponent(), ProductCone::barrierFor))
                .toArray(Barrier[]::new);
        kinds.add(new NonsymmetricCones(axes, nonsymmetric, barriers));
    }

    public static boolean isLong(Cone cone) {
        return cone.size() > LARGEST_DENSE && cone.kind() != Cone.Kind.SEMIDEFINITE;
    }

    @Override
    public int degree() {
        return kinds.stream().mapToInt(Cones::degree).sum();
    }

    @Override
    public void setToUnit(double size, double[] v) {
        for (Cones kind : kinds) {
            kind.setToUnit(size, v);
        }
    }

    @Override
    public void scale(double[] s, double[] z) {
        for (Cones kind : kinds) {
            kind.scale(s, z);
        }
    }

    @Override
    public void aim(double mu, double[] target) {
        for (Cones kind : kinds) {
            kind.aim(mu, target);
        }
    }

    @Override
    public void correct(double[] ds, double[] dz, double[] target) {
        for (Cones kind : kinds) {
            kind.correct(ds, dz, target);
        }
    }

    @Override
    public void centre(double mu, double step, double[] ds, double[] dz, double[] target) {
        for (Cones kind : kinds) {
            kind.centre(mu, step, ds, dz, target);
        }
    }

    @Override
    public double reach(double[] ds, double[] dz, double longest) {
        double step = longest;
        for (Cones kind : kinds) {
            step = kind.reach(ds, dz, step);
        }
        return step;
    }

    @Override
    public boolean isCentralAfter(double step, double[] ds, double[] dz, double mu) {
        boolean isCentral = true;
        for (Cones kind : kinds) {
            isCentral = isCentral && kind.isCentralAfter(step, ds, dz, mu);
        }
        return isCentral;
    }

    @Override
    public void keepInside(double[] v) {
        for (Cones kind : kinds) {
            kind.keepInside(v);
        }
    }

    private static Barrier barrierFor(double exponent) {
        return exponent == 0 ? new ExponentialBarrier() : new PowerBarrier(exponent);
    }

    private static int[] numbers(List<Cone> cones, Cone.Kind... wanted) {
        List<Cone.Kind> kinds = List.of(wanted);
        return IntStream.range(0, cones.size())
                .filter(k -> kinds.contains(cones.get(k).kind()))
                .toArray();
    }
}
