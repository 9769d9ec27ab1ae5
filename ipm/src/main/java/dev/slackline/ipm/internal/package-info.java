/** What all parts of one solve share. Not API: anything here may change. */
@NullMarked
package dev.slackline.ipm.internal;

import org.jspecify.annotations.NullMarked;
