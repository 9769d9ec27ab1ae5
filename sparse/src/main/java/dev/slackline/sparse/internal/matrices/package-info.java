/** Helpers that are built on the public matrices and threads. */
@NullMarked
package dev.slackline.sparse.internal.matrices;

import org.jspecify.annotations.NullMarked;
