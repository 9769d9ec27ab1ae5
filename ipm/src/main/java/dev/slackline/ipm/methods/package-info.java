/** The outer methods and their parameters. */
@NullMarked
package dev.slackline.ipm.methods;

import org.jspecify.annotations.NullMarked;
