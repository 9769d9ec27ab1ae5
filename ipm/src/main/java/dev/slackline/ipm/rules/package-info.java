/** Inner rules, which say when a Krylov solve has given a good enough direction. */
@NullMarked
package dev.slackline.ipm.rules;

import org.jspecify.annotations.NullMarked;
