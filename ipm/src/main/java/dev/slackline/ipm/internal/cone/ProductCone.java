package dev.slackline.ipm.internal.cone;

import dev.slackline.problems.Cone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Cones of any kinds, side by side. Elements that none of them covers are free. */
public final class ProductCone implements Cones {
    private final Cones[] kinds;

    public ProductCone(Cones... kinds) {
        this.kinds = kinds.clone();
    }

    /** Returns a program's cones, which write D into the axes. It takes a rotated cone for one that has been turned upright. */
    public static ProductCone of(List<Cone> cones, Axes axes) {
        int[] nonsymmetric = numbers(cones, Cone.Kind.EXPONENTIAL, Cone.Kind.POWER);
        Map<Double, Barrier> byExponent = new HashMap<>();
        Barrier[] barriers = Arrays.stream(nonsymmetric)
                .mapToObj(k -> byExponent.computeIfAbsent(cones.get(k).exponent(), ProductCone::barrierFor))
                .toArray(Barrier[]::new);
        List<Cones> kinds = new ArrayList<>();
        int[] secondOrder = numbers(cones, Cone.Kind.SECOND_ORDER, Cone.Kind.ROTATED);
        if (secondOrder.length > 0) {
            kinds.add(new SecondOrderCones(axes, secondOrder));
        }
        int[] matrices = numbers(cones, Cone.Kind.SEMIDEFINITE);
        if (matrices.length > 0) {
            kinds.add(new PackedSemidefiniteCones(axes, matrices));
        }
        kinds.add(new NonsymmetricCones(axes, nonsymmetric, barriers));
        return new ProductCone(kinds.toArray(Cones[]::new));
    }

    @Override
    public int degree() {
        return Arrays.stream(kinds).mapToInt(Cones::degree).sum();
    }

    @Override
    public void setToUnit(double size, double[] v) {
        for (Cones kind : kinds) {
            kind.setToUnit(size, v);
        }
    }

    @Override
    public boolean admitPrimal(double[] s) {
        boolean isInside = true;
        for (Cones kind : kinds) {
            isInside &= kind.admitPrimal(s);
        }
        return isInside;
    }

    @Override
    public boolean admitDual(double[] z) {
        boolean isInside = true;
        for (Cones kind : kinds) {
            isInside &= kind.admitDual(z);
        }
        return isInside;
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
    public void correct(double share, double[] ds, double[] dz, double[] target) {
        for (Cones kind : kinds) {
            kind.correct(share, ds, dz, target);
        }
    }

    @Override
    public void centre(double factor, double mu, double step, double[] ds, double[] dz, double[] target) {
        for (Cones kind : kinds) {
            kind.centre(factor, mu, step, ds, dz, target);
        }
    }

    @Override
    public double primalReach(double[] ds, double longest) {
        double step = longest;
        for (Cones kind : kinds) {
            step = kind.primalReach(ds, step);
        }
        return step;
    }

    @Override
    public double dualReach(double[] dz, double longest) {
        double step = longest;
        for (Cones kind : kinds) {
            step = kind.dualReach(dz, step);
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
