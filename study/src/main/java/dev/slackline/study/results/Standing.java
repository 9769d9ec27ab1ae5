package dev.slackline.study.results;

/**
 * How one setup did over all problems. A ratio is the geometric mean, over the problems that the setup solved, of its
 * figure over the best of any setup; NaN if it solved none. A time is the median of the repeats.
 *
 * @param setup the setup
 * @param tried how many problems it was run on
 * @param solved how many of them it solved
 * @param wins on how many it was the fastest
 * @param timeRatio the ratio of its times
 * @param krylovRatio the ratio of its inner iterations, among the runs that made no complete factorization
 */
public record Standing(Setup setup, int tried, int solved, int wins, double timeRatio, double krylovRatio) {}
