/** Preconditioner studies. Start at {@link dev.slackline.study.Study}. */
@NullMarked
package dev.slackline.study;

import org.jspecify.annotations.NullMarked;
