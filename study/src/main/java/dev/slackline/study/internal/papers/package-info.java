/** The papers' experiments, run again. */
@NullMarked
package dev.slackline.study.internal.papers;

import org.jspecify.annotations.NullMarked;
