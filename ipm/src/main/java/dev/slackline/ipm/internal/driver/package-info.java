/** From a problem through the iterations to a checked result. Not API: anything here may change. */
@NullMarked
package dev.slackline.ipm.internal.driver;

import org.jspecify.annotations.NullMarked;
