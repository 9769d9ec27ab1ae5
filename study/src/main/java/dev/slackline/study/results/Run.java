package dev.slackline.study.results;

/**
 * A row of {@code runs.csv}.
 *
 * @param number counted from 1; the other tables refer to it
 * @param problem the problem's name, which for a generated one has its scale and seed
 * @param setup how it was solved
 * @param repeat counted from 1
 * @param threads the threads that it was given
 * @param measurement what came of it
 * @param platform where it was made
 */
public record Run(
        int number, String problem, Setup setup, int repeat, int threads, Measurement measurement, Platform platform) {}
