/** A study's CSV files. */
@NullMarked
package dev.slackline.study.internal.tables;

import org.jspecify.annotations.NullMarked;
