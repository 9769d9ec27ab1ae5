package dev.slackline.support.internal.text;

import java.nio.charset.StandardCharsets;

/** Decimal numbers to and from text, exactly and in every locale. */
public final class Decimals {
    /** Both a mantissa up to here and these powers are exact doubles, so one operation rounds correctly (Clinger). */
    private static final long LARGEST_EXACT_MANTISSA = 1L << 53;

    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private static final int HUGE_EXPONENT = 1_000_000_000;

    private Decimals() {}

    /** Reads a number with an E or Fortran D exponent, or an infinity. Returns NaN for anything else. */
    public static double parse(byte[] text, int from, int to) {
        if (from == to) {
            return Double.NaN;
        }
        boolean negative = text[from] == '-';
        double magnitude = parseMagnitude(text, negative || text[from] == '+' ? from + 1 : from, to);
        return negative ? -magnitude : magnitude;
    }

    public static double parse(String word) {
        byte[] text = word.getBytes(StandardCharsets.UTF_8);
        return parse(text, 0, text.length);
    }

    /** Says why a word is no number. */
    public static String complaint(String word) {
        String quoted = TextInput.quote(word);
        if (word.matches("[-+]?[0-9.]*,[0-9.,]+([eEdD][-+]?[0-9]+)?")) {
            return quoted + " has a comma; write numbers with a decimal point and no digit grouping";
        }
        return quoted + " is not a number";
    }

    /** Writes a number so that it reads back to the same bits, whole numbers without a point. */
    public static String format(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
        boolean negativeZero = value == 0 && 1 / value < 0;
        return whole && !negativeZero ? Long.toString((long) value) : Double.toString(value);
    }

    private static double parseMagnitude(byte[] text, int from, int to) {
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        int at = from;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa > LARGEST_EXACT_MANTISSA ? mantissa : 10 * mantissa + digit;
                digits++;
            } else if (text[at] == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        if (digits == 0) {
            String word = new String(text, from, to - from, StandardCharsets.ISO_8859_1);
            boolean infinite = word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
            return infinite ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        double exponent = at == to ? 0 : parseExponent(text, at, to);
        if (Double.isNaN(exponent)) {
            return Double.NaN;
        }
        int power = (int) exponent - (point < 0 ? 0 : digits - point);
        if (mantissa <= LARGEST_EXACT_MANTISSA && Math.abs(power) < POWERS_OF_TEN.length) {
            double exact = (double) mantissa;
            return power < 0 ? exact / POWERS_OF_TEN[-power] : exact * POWERS_OF_TEN[power];
        }
        String significand = new String(text, from, at - from, StandardCharsets.ISO_8859_1);
        return Double.parseDouble(exponent == 0 ? significand : significand + "e" + (int) exponent);
    }

    private static double parseExponent(byte[] text, int from, int to) {
        int letter = Character.toLowerCase(text[from]);
        boolean lettered = letter == 'e' || letter == 'd';
        int at = lettered ? from + 1 : from;
        boolean negative = at < to && text[at] == '-';
        boolean signed = negative || (at < to && text[at] == '+');
        at += signed ? 1 : 0;
        // Fortran drops the letter when the exponent has three digits, as in 0.1-100.
        if (at == to || !(lettered || (signed && to - at == 3))) {
            return Double.NaN;
        }
        double exponent = 0;
        for (; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Double.NaN;
            }
            exponent = Math.min(HUGE_EXPONENT, 10 * exponent + (text[at] - '0'));
        }
        return negative ? -exponent : exponent;
    }
}
