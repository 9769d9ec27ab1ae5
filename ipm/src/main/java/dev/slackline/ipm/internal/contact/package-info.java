/** The methods for frictional contact: projected sweeps, semismooth steps and interior steps. They allocate only to grow. */
@NullMarked
package dev.slackline.ipm.internal.contact;

import org.jspecify.annotations.NullMarked;
