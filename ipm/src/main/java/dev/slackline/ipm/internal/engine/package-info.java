/** The outer methods on a bounded form, each joined to an iterate and a Newton solver. */
@NullMarked
package dev.slackline.ipm.internal.engine;

import org.jspecify.annotations.NullMarked;
