/** Complete factorizations of a system matrix or of its heavy part. Not API: anything here may change. */
@NullMarked
package dev.slackline.preconditioners.internal.factor;

import org.jspecify.annotations.NullMarked;
