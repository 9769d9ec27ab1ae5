/** A test that a preconditioner of your own can extend. */
@NullMarked
package dev.slackline.contract;

import org.jspecify.annotations.NullMarked;
