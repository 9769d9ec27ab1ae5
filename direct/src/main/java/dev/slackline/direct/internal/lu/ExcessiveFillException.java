package dev.slackline.direct.internal.lu;

/** Ends an elimination that would cost more than its caller allows. The factor is then unusable. */
public final class ExcessiveFillException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ExcessiveFillException() {
        super("the factor fills in");
    }
}
