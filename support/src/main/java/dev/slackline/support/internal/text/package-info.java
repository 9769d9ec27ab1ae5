/** Reading and writing text: tokens, numbers, compression, and cells of tables. */
@NullMarked
package dev.slackline.support.internal.text;

import org.jspecify.annotations.NullMarked;
