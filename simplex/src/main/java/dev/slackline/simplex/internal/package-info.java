/** From a point or a basis of a linear program to an optimal vertex, its ranges, or an irreducible conflict. */
@NullMarked
package dev.slackline.simplex.internal;

import org.jspecify.annotations.NullMarked;
