/** Network structure and approximate Cholesky. Not API: anything here may change. */
@NullMarked
package dev.slackline.preconditioners.internal.network;

import org.jspecify.annotations.NullMarked;
