/** Takes a contact problem that is given by its M to a checked result. */
@NullMarked
package dev.slackline.ipm.internal.friction;

import org.jspecify.annotations.NullMarked;
