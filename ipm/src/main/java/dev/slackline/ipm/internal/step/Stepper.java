package dev.slackline.ipm.internal.step;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.internal.form.Direction;
import dev.slackline.ipm.internal.form.Iterate;
import dev.slackline.ipm.internal.newton.NewtonSolver;
import dev.slackline.ipm.methods.InexactKmm;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.PredictorCorrector;

/** An outer method at work on an iterate. */
public interface Stepper {
    /** Sets the iterate to the method's own starting point. */
    void start();

    /** Starts near a point that is not interior: the iterate's x and y, and the net bound multipliers z. */
    void startNear(double[] z);

    /** Takes one step, or returns false if none can be taken. */
    boolean step();

    /** Returns the direction of the last step. */
    Direction direction();

    static Stepper of(Iterate iterate, NewtonSolver solver, Progress progress, Session session) {
        Method method = session.settings().method();
        if (method instanceof InexactKmm kmm) {
            return new KmmStepper(kmm, iterate, solver, progress, session);
        }
        return new MehrotraStepper((PredictorCorrector) method, iterate, solver, progress, session);
    }
}
