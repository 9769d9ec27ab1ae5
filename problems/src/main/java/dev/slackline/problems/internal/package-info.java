/** Helpers for problem data. Not API: anything here may change. */
@NullMarked
package dev.slackline.problems.internal;

import org.jspecify.annotations.NullMarked;
