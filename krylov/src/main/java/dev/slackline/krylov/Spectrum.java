package dev.slackline.krylov;

/**
 * Estimates of the extreme eigenvalues of a preconditioned symmetric matrix. They lie within its true spectrum, and
 * approach its ends as a solve goes on.
 *
 * @param smallest the leftmost, which is negative for an indefinite matrix
 * @param largest the rightmost
 */
public record Spectrum(double smallest, double largest) {}
