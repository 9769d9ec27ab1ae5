/** What can be told of a problem without solving it. */
@NullMarked
package dev.slackline.ipm.internal.survey;

import org.jspecify.annotations.NullMarked;
