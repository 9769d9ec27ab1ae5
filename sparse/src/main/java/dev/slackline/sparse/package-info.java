/** Sparse matrices, linear operators and the threads and vector kernels that work on them. */
@NullMarked
package dev.slackline.sparse;

import org.jspecify.annotations.NullMarked;
