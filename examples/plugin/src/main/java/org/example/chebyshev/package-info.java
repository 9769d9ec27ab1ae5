/** A preconditioner and an inner rule that use only Slackline's public API. */
@NullMarked
package org.example.chebyshev;

import org.jspecify.annotations.NullMarked;
