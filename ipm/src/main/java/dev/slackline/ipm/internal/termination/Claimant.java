package dev.slackline.ipm.internal.termination;

import dev.slackline.ipm.Status;
import org.jspecify.annotations.Nullable;

/** Knows whether the points that were offered to it have settled the question. */
public interface Claimant {
    /** Returns what has been proved, if anything. */
    @Nullable
    Status claim();
}
