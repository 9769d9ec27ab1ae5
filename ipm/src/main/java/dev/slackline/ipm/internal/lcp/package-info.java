/** Takes LCPs from their data to a checked result, with the methods that finish or rescue an interior run. */
@NullMarked
package dev.slackline.ipm.internal.lcp;

import org.jspecify.annotations.NullMarked;
