/** Preconditioners for Newton systems, and the interfaces for writing one's own. */
@NullMarked
package dev.slackline.preconditioners;

import org.jspecify.annotations.NullMarked;
