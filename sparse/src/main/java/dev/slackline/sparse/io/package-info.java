/** Matrices and vectors in files. */
@NullMarked
package dev.slackline.sparse.io;

import org.jspecify.annotations.NullMarked;
