/** Looks into a problem or a solve: a summary of its data, and the recording and replay of its systems. */
@NullMarked
package dev.slackline.ipm.internal.inspection;

import org.jspecify.annotations.NullMarked;
