package dev.slackline.ipm.methods;

import dev.slackline.ipm.rules.InnerRule;
import dev.slackline.ipm.rules.InnerRules;

/** A method for the horizontal form Px + Qs + Ry = a, xs = w, as its paper has it. docs/methods.md lists them. */
public sealed interface PaperMethod extends Method
        permits WrightZhang,
                Vancea,
                Miao,
                CorrectorPredictor,
                MizunoToddYe,
                PotraWide,
                AffineScaling,
                FangYu,
                JiPotra,
                AsadiMansouri,
                Kheirfam,
                AchacheTabchouche,
                PowerDirection,
                InteriorHpe,
                PotentialReduction,
                SmoothLm,
                SmoothingNewton,
                ZhouToh {

    /** Narrow neighbourhoods leave little room for error. */
    @Override
    default InnerRule defaultRule() {
        return InnerRules.parse("adaptive:1e-4");
    }

    @Override
    default int defaultIterationLimit() {
        return 100_000;
    }
}
