package dev.slackline.ipm.internal.papers;

import dev.slackline.ipm.internal.Session;
import dev.slackline.ipm.methods.AchacheTabchouche;
import dev.slackline.ipm.methods.AffineScaling;
import dev.slackline.ipm.methods.AsadiMansouri;
import dev.slackline.ipm.methods.CorrectorPredictor;
import dev.slackline.ipm.methods.FangYu;
import dev.slackline.ipm.methods.InteriorHpe;
import dev.slackline.ipm.methods.JiPotra;
import dev.slackline.ipm.methods.Kheirfam;
import dev.slackline.ipm.methods.Method;
import dev.slackline.ipm.methods.Miao;
import dev.slackline.ipm.methods.MizunoToddYe;
import dev.slackline.ipm.methods.PotentialReduction;
import dev.slackline.ipm.methods.PotraWide;
import dev.slackline.ipm.methods.PowerDirection;
import dev.slackline.ipm.methods.PredictorCorrector;
import dev.slackline.ipm.methods.SmoothLm;
import dev.slackline.ipm.methods.SmoothingNewton;
import dev.slackline.ipm.methods.Vancea;
import dev.slackline.ipm.methods.WrightZhang;
import dev.slackline.ipm.methods.ZhouToh;

/** Puts each method's parameters to work. */
final class Algorithms {
    private Algorithms() {}

    static Algorithm<?> of(Method method, HorizontalPoint at, Session session) {
        if (at.n == 0 || method instanceof PredictorCorrector) {
            // With no pairs, any method is Newton's on linear equations.
            return new WeightedPredictorCorrector(method, at);
        } else if (method instanceof WrightZhang parameters) {
            return new WrightZhangSteps(parameters, at);
        } else if (method instanceof Vancea parameters) {
            return new VanceaSteps(parameters, at);
        } else if (method instanceof Miao parameters) {
            return new MiaoSteps(parameters, at);
        } else if (method instanceof CorrectorPredictor parameters) {
            return new CorrectorPredictorSteps(parameters, at);
        } else if (method instanceof MizunoToddYe parameters) {
            return new MizunoToddYeSteps(parameters, at);
        } else if (method instanceof PotraWide parameters) {
            return new PotraWideSteps(parameters, at);
        } else if (method instanceof AffineScaling parameters) {
            return new AffineScalingSteps(parameters, at);
        } else if (method instanceof FangYu parameters) {
            return new FangYuSteps(parameters, at);
        } else if (method instanceof JiPotra parameters) {
            return new JiPotraSteps(parameters, at);
        } else if (method instanceof AsadiMansouri parameters) {
            return new AsadiMansouriSteps(parameters, at);
        } else if (method instanceof Kheirfam parameters) {
            return new KheirfamSteps(parameters, at);
        } else if (method instanceof AchacheTabchouche parameters) {
            return new AchacheTabchoucheSteps(parameters, at);
        } else if (method instanceof PowerDirection parameters) {
            return new PowerDirectionSteps(parameters, at);
        } else if (method instanceof InteriorHpe parameters) {
            return new InteriorHpeSteps(parameters, at);
        } else if (method instanceof PotentialReduction parameters) {
            return new PotentialSteps(parameters, at);
        } else if (method instanceof ZhouToh parameters) {
            return new ZhouTohSteps(parameters, at);
        } else if (method instanceof SmoothLm parameters) {
            return new SmoothLmSteps(parameters, at, session);
        }
        return new SmoothingNewtonSteps((SmoothingNewton) method, at);
    }
}
