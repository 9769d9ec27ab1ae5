/** Algebraic multigrid. Not API: anything here may change. */
@NullMarked
package dev.slackline.preconditioners.internal.multigrid;

import org.jspecify.annotations.NullMarked;
