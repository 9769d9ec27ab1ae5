/** Dense factorizations through MTJ and netlib. Not API: anything here may change. */
@NullMarked
package dev.slackline.direct.internal.dense;

import org.jspecify.annotations.NullMarked;
