/** Fill-reducing orderings. Not API: anything here may change. */
@NullMarked
package dev.slackline.direct.internal.ordering;

import org.jspecify.annotations.NullMarked;
