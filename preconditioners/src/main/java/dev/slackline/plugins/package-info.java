/** What preconditioners and inner rules share: an id, and parameters that can be set by name. */
@NullMarked
package dev.slackline.plugins;

import org.jspecify.annotations.NullMarked;
