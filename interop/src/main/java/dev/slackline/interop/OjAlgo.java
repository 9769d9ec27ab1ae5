package dev.slackline.interop;

import dev.slackline.Slackline;
import dev.slackline.ipm.Settings;
import dev.slackline.ipm.Status;
import dev.slackline.problems.Program;
import java.time.Duration;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Slackline as a solver behind ojAlgo's models. After {@code ExpressionsBasedModel.addIntegration(new
 * OjAlgo(settings))} it takes every continuous model with linear constraints, and ojAlgo keeps the rest.
 */
public final class OjAlgo extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
    private final Settings settings;

    /** Solves with these settings. Unless they have a time limit, the model's own holds. */
    public OjAlgo(Settings settings) {
        this.settings = settings;
    }

    @Override
    public boolean isCapable(ExpressionsBasedModel model) {
        return !model.isAnyVariableInteger() && !model.isAnyConstraintQuadratic();
    }

    @Override
    public Optimisation.Solver build(ExpressionsBasedModel model) {
        Program program = OjAlgoModels.toProgram(model);
        Duration limit = settings.timeLimit().orElse(Duration.ofMillis(model.options.time_abort));
        Settings limited = settings.toBuilder().timeLimit(limit).build();
        return unusedStart -> {
            dev.slackline.ipm.Result result = Slackline.solve(program, limited);
            Optimisation.Result answer = Optimisation.Result.of(result.objective(), state(result.status()), result.x());
            return result.isOptimal() ? OjAlgoMultipliers.addTo(answer, model, program, result.solution()) : answer;
        };
    }

    /** The program has all of the model's variables, fixed ones too, so a point needs no mapping. */
    @Override
    public Optimisation.Result toModelState(Optimisation.Result solverState, ExpressionsBasedModel model) {
        return solverState;
    }

    @Override
    public Optimisation.Result toSolverState(Optimisation.Result modelState, ExpressionsBasedModel model) {
        return modelState;
    }

    private static Optimisation.State state(Status status) {
        return switch (status) {
            case OPTIMAL -> Optimisation.State.OPTIMAL;
            case INFEASIBLE -> Optimisation.State.INFEASIBLE;
            case UNBOUNDED -> Optimisation.State.UNBOUNDED;
            case INACCURATE -> Optimisation.State.APPROXIMATE;
            default -> Optimisation.State.FAILED;
        };
    }
}
