/** Reads and validates the user's DataFrames, and deals the columns to partitions. */
@NullMarked
package dev.slackline.spark.internal.input;

import org.jspecify.annotations.NullMarked;
