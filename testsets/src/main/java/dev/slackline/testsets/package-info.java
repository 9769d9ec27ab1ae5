/** Seeded generators of problems, for tests, benchmarks and studies. */
@NullMarked
package dev.slackline.testsets;

import org.jspecify.annotations.NullMarked;
