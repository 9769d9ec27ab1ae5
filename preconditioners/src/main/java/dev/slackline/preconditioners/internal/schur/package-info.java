/** The Schur complement of a semidefinite program: its products, its entries and its approximations. */
@NullMarked
package dev.slackline.preconditioners.internal.schur;

import org.jspecify.annotations.NullMarked;
