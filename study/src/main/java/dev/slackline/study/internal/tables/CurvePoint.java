package dev.slackline.study.internal.tables;

/** The residual of one Newton solve after so many inner iterations. */
public record CurvePoint(int run, int solve, int innerIteration, double residual) {}
