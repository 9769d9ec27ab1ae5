/** Reductions of a program and their exact inverses. Not API: anything here may change. */
@NullMarked
package dev.slackline.problems.internal.presolve;

import org.jspecify.annotations.NullMarked;
