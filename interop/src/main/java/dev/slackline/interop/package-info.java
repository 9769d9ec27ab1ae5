/** Adapters for MTJ, la4j and ojAlgo. The last two are optional: add the one that you use to your own dependencies. */
@NullMarked
package dev.slackline.interop;

import org.jspecify.annotations.NullMarked;
