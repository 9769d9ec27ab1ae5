/** Newton systems in memory: their reductions, and the solvers that suit each. */
@NullMarked
package dev.slackline.ipm.internal.kkt;

import org.jspecify.annotations.NullMarked;
