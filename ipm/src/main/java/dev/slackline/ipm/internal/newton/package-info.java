/** The Newton solver, and its choice between Krylov and direct solves. It holds no vector of the problem. */
@NullMarked
package dev.slackline.ipm.internal.newton;

import org.jspecify.annotations.NullMarked;
