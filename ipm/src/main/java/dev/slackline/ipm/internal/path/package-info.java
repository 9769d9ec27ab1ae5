/** The equations of the central path for an iterate in memory, with their proximal terms, starts and embedding. */
@NullMarked
package dev.slackline.ipm.internal.path;

import org.jspecify.annotations.NullMarked;
