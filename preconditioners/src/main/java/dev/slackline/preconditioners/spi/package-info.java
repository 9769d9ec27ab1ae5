/** What a preconditioner of your own implements, and what it is given. */
@NullMarked
package dev.slackline.preconditioners.spi;

import org.jspecify.annotations.NullMarked;
