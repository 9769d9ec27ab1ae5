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
import dev.slackline.ipm.methods.SmoothLm;
import dev.slackline.ipm.methods.SmoothingNewton;
import dev.slackline.ipm.methods.Vancea;
import dev.slackline.ipm.methods.WrightZhang;
import dev.slackline.ipm.methods.ZhouToh;
import java.util.List;
import java.util.function.BiFunction;

/** Puts each method's parameters to work. */
final class Algorithms {
    private Algorithms() {}

    /** A method's record, and what makes its steps. */
    private record Entry<M extends Method>(Class<M> type, BiFunction<M, HorizontalPoint, Algorithm<?>> steps) {
        Algorithm<?> start(Method method, HorizontalPoint at) {
            return steps.apply(type.cast(method), at);
        }
    }

    static Algorithm<?> of(Method method, HorizontalPoint at, Session session) {
        if (at.n == 0 || Session.isDefault(method)) {
            // With no pairs, any method is Newton's on linear equations.
            return new WeightedPredictorCorrector(method, at);
        }
        List<Entry<?>> entries = List.of(
                new Entry<>(WrightZhang.class, WrightZhangSteps::new),
                new Entry<>(Vancea.class, VanceaSteps::new),
                new Entry<>(Miao.class, MiaoSteps::new),
                new Entry<>(CorrectorPredictor.class, CorrectorPredictorSteps::new),
                new Entry<>(MizunoToddYe.class, MizunoToddYeSteps::new),
                new Entry<>(PotraWide.class, PotraWideSteps::new),
                new Entry<>(AffineScaling.class, AffineScalingSteps::new),
                new Entry<>(FangYu.class, FangYuSteps::new),
                new Entry<>(JiPotra.class, JiPotraSteps::new),
                new Entry<>(AsadiMansouri.class, AsadiMansouriSteps::new),
                new Entry<>(Kheirfam.class, KheirfamSteps::new),
                new Entry<>(AchacheTabchouche.class, AchacheTabchoucheSteps::new),
                new Entry<>(PowerDirection.class, PowerDirectionSteps::new),
                new Entry<>(InteriorHpe.class, InteriorHpeSteps::new),
                new Entry<>(PotentialReduction.class, PotentialSteps::new),
                new Entry<>(ZhouToh.class, ZhouTohSteps::new),
                new Entry<>(SmoothingNewton.class, SmoothingNewtonSteps::new),
                new Entry<>(SmoothLm.class, (parameters, point) -> new SmoothLmSteps(parameters, point, session)));
        return entries.stream()
                .filter(entry -> entry.type.equals(method.getClass()))
                .findFirst()
                .orElseThrow()
                .start(method, at);
    }
}
