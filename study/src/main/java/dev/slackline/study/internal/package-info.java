/** Running a study. */
@NullMarked
package dev.slackline.study.internal;

import org.jspecify.annotations.NullMarked;
