package dev.slackline.study.internal.tables;

/** One more measurement of a run's time. */
public record Timing(int run, double seconds) {}
