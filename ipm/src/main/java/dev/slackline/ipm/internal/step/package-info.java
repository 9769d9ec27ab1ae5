/** The steps of the outer methods. Not API: anything here may change. */
@NullMarked
package dev.slackline.ipm.internal.step;

import org.jspecify.annotations.NullMarked;
