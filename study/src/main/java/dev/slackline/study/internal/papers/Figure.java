package dev.slackline.study.internal.papers;

import java.util.function.IntSupplier;

/**
 * A count of iterations that a paper prints, and the experiment that measures ours.
 *
 * @param measurement gives -1 if the method breaks down or reaches its limit
 */
public record Figure(String experiment, double printed, IntSupplier measurement) {}
