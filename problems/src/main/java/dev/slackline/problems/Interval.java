package dev.slackline.problems;

/**
 * The numbers between two ends.
 *
 * @param low the lower end, which may be infinite
 * @param high the upper end, which may be infinite
 */
public record Interval(double low, double high) {}
