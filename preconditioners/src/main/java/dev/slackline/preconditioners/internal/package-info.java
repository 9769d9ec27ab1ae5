/** The built-in preconditioners. Not API: anything here may change. */
@NullMarked
package dev.slackline.preconditioners.internal;

import org.jspecify.annotations.NullMarked;
