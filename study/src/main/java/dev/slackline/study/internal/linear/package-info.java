/** Plain linear systems. */
@NullMarked
package dev.slackline.study.internal.linear;

import org.jspecify.annotations.NullMarked;
