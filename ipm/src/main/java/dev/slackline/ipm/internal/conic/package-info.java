/** The driver of conic programs, and the way from their data to the bounded form. */
@NullMarked
package dev.slackline.ipm.internal.conic;

import org.jspecify.annotations.NullMarked;
