/** The papers' experiments, run again. Not part of the API. */
@NullMarked
package dev.slackline.study.internal;

import org.jspecify.annotations.NullMarked;
