/** What a study finds, and how it tells of its progress. */
@NullMarked
package dev.slackline.study.results;

import org.jspecify.annotations.NullMarked;
