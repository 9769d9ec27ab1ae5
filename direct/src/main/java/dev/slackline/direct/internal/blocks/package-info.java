/** Block-diagonal matrices, each held in one flat array. */
@NullMarked
package dev.slackline.direct.internal.blocks;

import org.jspecify.annotations.NullMarked;
