/** Krylov solvers for linear systems, usable with or without the interior-point methods. */
@NullMarked
package dev.slackline.krylov;

import org.jspecify.annotations.NullMarked;
