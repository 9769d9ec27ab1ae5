package dev.slackline.problems;

import dev.slackline.support.internal.names.Ids;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a solution file holds: how a solve ended, its point, and the ray that proves infeasibility or unboundedness. */
public final class SavedSolution {
    private final SavedStatus status;
    private final Solution point;
    private final double @Nullable [] ray;

    /**
     * Joins the parts, and copies the ray.
     *
     * @throws IllegalArgumentException unless there is a ray just if the status needs one
     */
    public SavedSolution(SavedStatus status, Solution point, double @Nullable [] ray) {
        if (status.needsRay() == (ray == null)) {
            throw new IllegalArgumentException(
                    "the status " + Ids.of(status) + (ray == null ? " needs a ray" : " has no ray"));
        }
        this.status = status;
        this.point = point;
        this.ray = ray == null ? null : ray.clone();
    }

    /** Returns the status as it was saved. Reading a file does not check it. */
    public SavedStatus status() {
        return status;
    }

    /** Returns the point. */
    public Solution point() {
        return point;
    }

    /** Returns a copy of the ray. */
    public Optional<double[]> ray() {
        return Optional.ofNullable(ray).map(double[]::clone);
    }
}
