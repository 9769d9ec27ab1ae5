/** A study's HTML page. */
@NullMarked
package dev.slackline.study.internal.report;

import org.jspecify.annotations.NullMarked;
