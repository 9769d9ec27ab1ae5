/** The papers' methods, one to a class, and the view of an iterate that they share. Equation numbers are each paper's. */
@NullMarked
package dev.slackline.ipm.internal.papers;

import org.jspecify.annotations.NullMarked;
