/** The ids by which users choose things, and the catalogue of plug-ins. */
@NullMarked
package dev.slackline.support.internal.names;

import org.jspecify.annotations.NullMarked;
