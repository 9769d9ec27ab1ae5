/** Takes linear and quadratic programs from their data to a checked result. */
@NullMarked
package dev.slackline.ipm.internal.program;

import org.jspecify.annotations.NullMarked;
