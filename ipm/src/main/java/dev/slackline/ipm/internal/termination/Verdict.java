package dev.slackline.ipm.internal.termination;

import dev.slackline.ipm.Ray;
import dev.slackline.ipm.Status;
import java.util.Optional;

/** How a solve has ended, with the point and the ray that its result is to carry. */
public record Verdict<P>(Status status, P point, Optional<Ray> certificate) {}
