/** The supernodal LDL' factorization. Not API: anything here may change. */
@NullMarked
package dev.slackline.direct.internal.ldl;

import org.jspecify.annotations.NullMarked;
