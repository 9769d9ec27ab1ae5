/** The driver's side of a solve: scaling, the cone, the start, the checks and the answer. */
@NullMarked
package dev.slackline.spark.internal.program;

import org.jspecify.annotations.NullMarked;
