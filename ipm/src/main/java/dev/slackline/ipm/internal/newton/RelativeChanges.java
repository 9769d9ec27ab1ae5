package dev.slackline.ipm.internal.newton;

/** The largest |ds / s| and |dz / z| of an unfinished direction, or NaN. One is reused, so that no step allocates. */
public final class RelativeChanges {
    public double primal = Double.NaN;
    public double dual = Double.NaN;
}
