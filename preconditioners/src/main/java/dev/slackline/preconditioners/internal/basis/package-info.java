/** The basis preconditioner. Not API: anything here may change. */
@NullMarked
package dev.slackline.preconditioners.internal.basis;

import org.jspecify.annotations.NullMarked;
