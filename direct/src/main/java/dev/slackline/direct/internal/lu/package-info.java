/** The sparse LU factorization and its updates. Not API: anything here may change. */
@NullMarked
package dev.slackline.direct.internal.lu;

import org.jspecify.annotations.NullMarked;
