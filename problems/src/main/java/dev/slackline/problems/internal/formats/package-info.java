/** Readers and writers of model files. Not API: anything here may change. */
@NullMarked
package dev.slackline.problems.internal.formats;

import org.jspecify.annotations.NullMarked;
