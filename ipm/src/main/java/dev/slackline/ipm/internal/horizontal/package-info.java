/** The horizontal view of a bounded form, and the parts that the papers' methods share. */
@NullMarked
package dev.slackline.ipm.internal.horizontal;

import org.jspecify.annotations.NullMarked;
