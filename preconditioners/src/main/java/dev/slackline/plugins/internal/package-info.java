/** Finding plug-ins. */
@NullMarked
package dev.slackline.plugins.internal;

import org.jspecify.annotations.NullMarked;
