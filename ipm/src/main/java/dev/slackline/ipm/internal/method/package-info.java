/** The outer loop and the default method, for every cone. They see figures, and never a vector. */
@NullMarked
package dev.slackline.ipm.internal.method;

import org.jspecify.annotations.NullMarked;
