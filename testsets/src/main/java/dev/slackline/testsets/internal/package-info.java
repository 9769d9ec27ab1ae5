/** The generators behind the families. Not part of the API. */
@NullMarked
package dev.slackline.testsets.internal;

import org.jspecify.annotations.NullMarked;
