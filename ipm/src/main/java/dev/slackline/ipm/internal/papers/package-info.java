/** The papers' methods, one to a class. Equation numbers are each paper's own. */
@NullMarked
package dev.slackline.ipm.internal.papers;

import org.jspecify.annotations.NullMarked;
