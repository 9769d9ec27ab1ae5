/** The ways into the drivers: a plain solve, and the recording and replay of one. */
@NullMarked
package dev.slackline.ipm.internal.entry;

import org.jspecify.annotations.NullMarked;
