/** Helpers shared among Slackline's modules. Not API: anything here may change. */
@NullMarked
package dev.slackline.sparse.internal;

import org.jspecify.annotations.NullMarked;
