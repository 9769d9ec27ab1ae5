package dev.slackline.problems;

/** How a contact's impulse r and velocity u are related. Under both, r lies in the cone |r_T| &le; mu r_N. */
public enum FrictionLaw {
    /** A contact opens, sticks, or slides with u_N = 0 against the largest friction. The problem is not convex. */
    COULOMB,
    /** The convex relaxation, in which a sliding contact also lifts off, with u_N = mu |u_T|. */
    CONVEX
}
