/** Cones on slices of a vector. Each knows its own algebra, and nothing of rows, residuals or proximal terms. */
@NullMarked
package dev.slackline.ipm.internal.cone;

import org.jspecify.annotations.NullMarked;
