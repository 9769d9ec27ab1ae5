package dev.slackline.plugins;

import dev.slackline.support.internal.text.Decimals;

/**
 * A number that a user may set.
 *
 * @param name lower-case words with hyphens
 * @param defaultValue NaN if it depends on the problem
 * @param least the least value allowed
 * @param most the greatest value allowed
 * @param whole whether only whole numbers are allowed
 * @param meaning a phrase for the list of choices
 */
public record Parameter(String name, double defaultValue, double least, double most, boolean whole, String meaning) {
    /** Returns a parameter that takes any number in a closed range. */
    public static Parameter real(String name, double defaultValue, double least, double most, String meaning) {
        return new Parameter(name, defaultValue, least, most, false, meaning);
    }

    /** Returns a parameter that takes the whole numbers in a closed range. */
    public static Parameter whole(String name, int defaultValue, int least, int most, String meaning) {
        return new Parameter(name, defaultValue, least, most, true, meaning);
    }

    /** Describes the values allowed, as in "a number from 0 to 1". */
    public String range() {
        return (whole ? "a whole number" : "a number") + " from " + Decimals.format(least) + " to "
                + Decimals.format(most);
    }
}
