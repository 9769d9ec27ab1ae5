/** JMH benchmarks. docs/performance.md says how to run them. */
@NullMarked
package dev.slackline.benchmarks;

import org.jspecify.annotations.NullMarked;
