package dev.slackline.ipm.internal.newton;

/**
 * The work of an interior run, as its {@link KktPolicy} sees it.
 *
 * @param iterate the least that a linear solver forecasts for the next iterate
 * @param isGeneral whether {@code auto} has found neither a cheap factorization nor a structure that it knows
 */
public record Outlook(double spent, double iterate, boolean isGeneral) {
    /** That of a run whose Newton systems have not been looked at. */
    public static final Outlook UNKNOWN = new Outlook(0, 0, false);
}
