/** The entry point: {@link dev.slackline.Slackline}. */
@NullMarked
package dev.slackline;

import org.jspecify.annotations.NullMarked;
