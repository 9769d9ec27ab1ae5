/** The normal equations, with their products on the executors and their solvers on the driver. */
@NullMarked
package dev.slackline.spark.internal.newton;

import org.jspecify.annotations.NullMarked;
