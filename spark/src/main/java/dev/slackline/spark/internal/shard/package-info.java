/** What one partition holds, and the passes over it. */
@NullMarked
package dev.slackline.spark.internal.shard;

import org.jspecify.annotations.NullMarked;
