/** Linear programs whose columns are spread over the executors of Apache Spark. */
@NullMarked
package dev.slackline.spark;

import org.jspecify.annotations.NullMarked;
