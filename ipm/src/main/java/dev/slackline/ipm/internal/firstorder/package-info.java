/** Primal-dual hybrid gradient steps on a program whose Q is diagonal. */
@NullMarked
package dev.slackline.ipm.internal.firstorder;

import org.jspecify.annotations.NullMarked;
