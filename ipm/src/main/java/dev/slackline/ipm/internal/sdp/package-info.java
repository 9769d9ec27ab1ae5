/** Semidefinite programs: the iterate as matrix blocks, its Newton systems, its methods and its judge. */
@NullMarked
package dev.slackline.ipm.internal.sdp;

import org.jspecify.annotations.NullMarked;
