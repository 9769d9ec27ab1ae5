/** The one way that text enters and leaves Slackline. Not API: anything here may change. */
@NullMarked
package dev.slackline.sparse.internal.text;

import org.jspecify.annotations.NullMarked;
