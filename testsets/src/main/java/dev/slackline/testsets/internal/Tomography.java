package dev.slackline.testsets.internal;

import dev.slackline.problems.Program;
import dev.slackline.sparse.CsrMatrix;
import dev.slackline.sparse.TripletBuilder;
import dev.slackline.sparse.internal.Vectors;
import java.util.SplittableRandom;

/** Finds the densities of a square of pixels, between 0 and 1, that best explain noisy sums along parallel rays. */
public final class Tomography {
    private static final int ANGLES = 16;
    private static final int DISCS = 8;
    private static final double NOISE = 0.1;

    /** The weight of the densities' squares, which makes the answer unique. */
    private static final double RIDGE = 0.01;

    private Tomography() {}

    /** The unknowns are the pixels, and then the misfit of each ray. A pixel counts for the ray nearest to its centre. */
    public static Program fewAngles(int side, SplittableRandom random) {
        int pixels = side * side;
        int raysPerAngle = 3 * side / 2 + 1;
        int rays = ANGLES * raysPerAngle;
        double[] phantom = phantom(side, random);
        double[] measured = Vectors.of(rays, ray -> NOISE * random.nextGaussian());
        TripletBuilder a = CsrMatrix.builder(rays, pixels + rays);
        for (int angle = 0; angle < ANGLES; angle++) {
            double cosine = StrictMath.cos(Math.PI * angle / ANGLES);
            double sine = StrictMath.sin(Math.PI * angle / ANGLES);
            for (int pixel = 0; pixel < pixels; pixel++) {
                int line = pixel / side;
                double offset = cosine * (pixel % side - (side - 1) / 2.0) + sine * (line - (side - 1) / 2.0);
                int ray = angle * raysPerAngle + (int) (offset + raysPerAngle / 2.0);
                a.add(ray, pixel, 1);
                measured[ray] += phantom[pixel];
            }
        }
        int n = pixels + rays;
        TripletBuilder q = CsrMatrix.builder(n, n);
        for (int j = 0; j < n; j++) {
            q.add(j, j, j < pixels ? RIDGE : 1);
        }
        for (int ray = 0; ray < rays; ray++) {
            a.add(ray, pixels + ray, 1);
        }
        return Program.minimize(new double[n])
                .quadratic(q.build())
                .subjectTo(a.build(), measured, measured)
                .bounds(
                        Vectors.of(n, j -> j < pixels ? 0 : Double.NEGATIVE_INFINITY),
                        Vectors.of(n, j -> j < pixels ? 1 : Double.POSITIVE_INFINITY))
                .build();
    }

    private static double[] phantom(int side, SplittableRandom random) {
        double[] density = new double[side * side];
        for (int disc = 0; disc < DISCS; disc++) {
            double east = side * random.nextDouble(0.2, 0.8);
            double north = side * random.nextDouble(0.2, 0.8);
            double radius = side * random.nextDouble(0.05, 0.2);
            double value = random.nextDouble(0.3, 1);
            for (int pixel = 0; pixel < density.length; pixel++) {
                int line = pixel / side;
                density[pixel] = StrictMath.hypot(pixel % side - east, line - north) < radius ? value : density[pixel];
            }
        }
        return density;
    }
}
