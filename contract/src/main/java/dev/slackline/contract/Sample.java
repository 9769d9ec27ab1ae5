package dev.slackline.contract;

import dev.slackline.preconditioners.spi.SystemMatrix;

/**
 * A matrix on which to try a preconditioner.
 *
 * @param name how failures speak of it
 * @param matrix the matrix as it is now
 * @param nextIterate changes the matrix's weights and shifts, as an interior step would
 */
public record Sample(String name, SystemMatrix matrix, Runnable nextIterate) {}
