/** The low-rank preconditioner of the Schur matrix of an SDP. */
@NullMarked
package dev.slackline.preconditioners.internal.lowrank;

import org.jspecify.annotations.NullMarked;
