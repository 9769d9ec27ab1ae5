/** The one place that knows a driver for every class of problems. */
@NullMarked
package dev.slackline.ipm.internal.dispatch;

import org.jspecify.annotations.NullMarked;
