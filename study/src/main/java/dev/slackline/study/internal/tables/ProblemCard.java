package dev.slackline.study.internal.tables;

/**
 * A problem as the report shows it.
 *
 * @param sparsity its matrix, as {@link Sparsity} writes it
 */
public record ProblemCard(String name, String description, String sparsity) {}
