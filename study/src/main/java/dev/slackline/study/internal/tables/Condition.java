package dev.slackline.study.internal.tables;

import dev.slackline.support.internal.text.Decimals;

/** Something that all runs in a folder share, such as the tolerance or the fingerprint of a problem's file. */
public record Condition(String name, String value) {
    /** A spreadsheet may have spelt a number in another way. */
    boolean agreesWith(Condition other) {
        return value.equals(other.value) || Decimals.parse(value) == Decimals.parse(other.value);
    }
}
