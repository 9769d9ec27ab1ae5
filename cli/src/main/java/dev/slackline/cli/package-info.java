/** The {@code slackline} command. Not API: programs should rely on its flags, output and exit codes. */
@NullMarked
package dev.slackline.cli;

import org.jspecify.annotations.NullMarked;
