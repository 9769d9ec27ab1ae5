/** AMPL's .nl and .sol files (Gay, "Writing .nl files" and "Hooking your solver to AMPL"). */
@NullMarked
package dev.slackline.problems.internal.ampl;

import org.jspecify.annotations.NullMarked;
