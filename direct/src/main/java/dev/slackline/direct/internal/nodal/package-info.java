/** A factorization in blocks of three by three, for patterns that change. It allocates only to grow. */
@NullMarked
package dev.slackline.direct.internal.nodal;

import org.jspecify.annotations.NullMarked;
