/** Takes semidefinite programs from their data to a checked result. */
@NullMarked
package dev.slackline.ipm.internal.sdp;

import org.jspecify.annotations.NullMarked;
