/** Small programs that embed the solver. */
@NullMarked
package dev.slackline.examples;

import org.jspecify.annotations.NullMarked;
