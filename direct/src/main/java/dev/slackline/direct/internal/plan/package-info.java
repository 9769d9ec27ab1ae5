/** Multiplying out a sum H + A W A' + D, and planning its factorization. */
@NullMarked
package dev.slackline.direct.internal.plan;

import org.jspecify.annotations.NullMarked;
