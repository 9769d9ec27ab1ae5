package dev.slackline.ipm.internal.kkt;

import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.ZhouToh;

/** What a paper's method prescribes for its linear solves. */
enum Prescription {
    NONE,
    /** Direct and iterative solves in turn. */
    ALTERNATING,
    /** The basis preconditioner, which can shift a residual. */
    BASIS,
    /** MINRES on the augmented system. */
    AUGMENTED;

    static Prescription of(Method method) {
        if (method instanceof InexactKmm kmm) {
            return switch (kmm.variant()) {
                case PLAIN -> NONE;
                case MIXED -> ALTERNATING;
                case RESIDUAL_SHIFT -> BASIS;
            };
        }
        return method instanceof ZhouToh paper && paper.variant() == ZhouToh.Variant.AUGMENTED ? AUGMENTED : NONE;
    }
}
