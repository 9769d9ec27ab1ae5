/** Block-diagonal matrices, and the Schur matrix that the constraints of an SDP make of them. */
@NullMarked
package dev.slackline.direct.internal.blocks;

import org.jspecify.annotations.NullMarked;
