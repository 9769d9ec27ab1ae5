/** The preconditioner for state equations, as in control problems and decision processes. */
@NullMarked
package dev.slackline.preconditioners.internal.matching;

import org.jspecify.annotations.NullMarked;
