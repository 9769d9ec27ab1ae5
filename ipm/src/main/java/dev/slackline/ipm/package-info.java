/** What goes into a solve and what comes out: settings, progress and results. */
@NullMarked
package dev.slackline.ipm;

import org.jspecify.annotations.NullMarked;
