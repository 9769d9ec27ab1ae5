/** How a solve ends: the best point, the certificates and the status, for every class of problems. */
@NullMarked
package dev.slackline.ipm.internal.termination;

import org.jspecify.annotations.NullMarked;
