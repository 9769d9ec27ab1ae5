/** Spark's jobs, shuffles and broadcasts, as the solver uses them. */
@NullMarked
package dev.slackline.spark.internal.cluster;

import org.jspecify.annotations.NullMarked;
