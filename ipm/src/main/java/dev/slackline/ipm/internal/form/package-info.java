/** The bounded form, to which programs and LCPs reduce, and its iterates. Not API: anything here may change. */
@NullMarked
package dev.slackline.ipm.internal.form;

import org.jspecify.annotations.NullMarked;
