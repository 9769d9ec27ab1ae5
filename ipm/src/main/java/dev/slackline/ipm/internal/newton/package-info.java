/** Newton systems and the choice of how to solve them. Not API: anything here may change. */
@NullMarked
package dev.slackline.ipm.internal.newton;

import org.jspecify.annotations.NullMarked;
