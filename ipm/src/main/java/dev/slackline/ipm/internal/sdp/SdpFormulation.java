package dev.slackline.ipm.internal.sdp;

import dev.slackline.ipm.internal.newton.Formulation;
import dev.slackline.krylov.Preconditioner;

/** A formulation whose unknowns are dX and dy. */
interface SdpFormulation extends Formulation {
    /** Writes dZ for a solved direction, so that the complementarity equation holds exactly. */
    void complete(SdpDirection direction);

    /** Returns a preconditioner of the Schur matrix as this formulation needs it. */
    Preconditioner adapted(Preconditioner ofSchur);
}
