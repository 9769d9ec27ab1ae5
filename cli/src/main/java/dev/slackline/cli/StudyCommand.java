package dev.slackline.cli;

import dev.slackline.ipm.KrylovMethod;
import dev.slackline.ipm.methods.Methods;
import dev.slackline.plugins.Arguments;
import dev.slackline.plugins.Parameter;
import dev.slackline.plugins.Plugin;
import dev.slackline.study.Study;
import dev.slackline.study.results.StudyResults;
import dev.slackline.support.internal.names.Ids;
import dev.slackline.testsets.Family;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code slackline study}. */
@Command(
        name = "study",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Crosses problems with methods, Krylov solvers, preconditioners and inner rules, and writes CSV"
                        + " tables and an HTML report. Run again, it makes only the runs that are missing or whose plug-in has changed.",
        footer = {
            "",
            "Lists are separated by commas. Exit codes: 0 every run was made, solved or not; 4 stopped; 2 bad input.",
            "",
            "Example:",
            "  slackline study --family transport:scale=0.01 --preconditioner jacobi,basis --out results"
        })
final class StudyCommand extends Subcommand {
    @Parameters(paramLabel = "PROBLEM", description = "A model as for solve, a .mtx matrix, or a folder of such.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--family",
            completionCandidates = Choices.OfFamily.class,
            split = ",",
            paramLabel = "ID[:scale=S][:seed=N]",
            description = "Generated problems, as 'slackline generate' makes them.")
    private List<String> families = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where the results go (default slackline-study).")
    private Path folder = Path.of("slackline-study");

    @Option(
            names = "--method",
            completionCandidates = Choices.OfMethod.class,
            split = ",",
            paramLabel = "ID[:NAME=VALUE]",
            description = "Outer methods.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--krylov",
            completionCandidates = Choices.OfKrylov.class,
            split = ",",
            paramLabel = "ID",
            description = "Of auto, pcg, deflated-pcg, minres and gmres.")
    private List<String> krylovMethods = new ArrayList<>();

    @Option(
            names = "--preconditioner",
            completionCandidates = Choices.OfPreconditioner.class,
            split = ",",
            paramLabel = "ID[:NAME=VALUE]",
            description = "Preconditioners; or as baselines auto, iterative, direct and dense.")
    private List<String> preconditioners = new ArrayList<>();

    @Option(
            names = "--inner-rule",
            completionCandidates = Choices.OfRule.class,
            split = ",",
            paramLabel = "ID[:VALUE]",
            description = "Inner rules, or default.")
    private List<String> rules = new ArrayList<>();

    @Option(names = "--warm-ups", paramLabel = "N", description = "Unrecorded runs before a quick one (default 1).")
    private int warmUps = 1;

    @Option(
            names = "--repeats",
            paramLabel = "N",
            description = "Recorded runs of each, taking turns. By default one is recorded, and five are timed.")
    private @Nullable Integer repeats;

    @Option(names = "--replay", description = "Give every preconditioner the Newton systems of one reference run.")
    private boolean replay;

    @Option(
            names = "--export",
            paramLabel = "FOLDER",
            description = "Replay, and write those systems as Matrix Market.")
    private @Nullable Path export;

    @Option(
            names = {"-q", "--quiet"},
            description = "Show no progress.")
    private boolean quiet;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Mixin
    private final LimitOptions limits = new LimitOptions();

    @Mixin
    private final PresolveOptions presolve = new PresolveOptions();

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() throws IOException {
        plugins.load();
        Study study = study();
        terminal().setSolving(true);
        StudyResults results = study.run(folder, new StudyProgress(terminal(), quiet));
        terminal().showActivity("");
        StudyProgress.printStandings(results, terminal());
        if (!results.complete()) {
            terminal().error("stopped; the same command goes on from here");
        }
        return results.complete() ? ExitCodes.SUCCESS : ExitCodes.NO_CLAIM;
    }

    private Study study() throws IOException {
        Study.Builder builder = Study.builder()
                .problems(paths.toArray(Path[]::new))
                .preconditioners(preconditioners.toArray(String[]::new))
                .innerRules(rules.toArray(String[]::new))
                .settings(presolve.applyTo(limits.toBuilder()).build())
                .warmUps(warmUps)
                .relax(modelOptions.relaxes())
                .friction(modelOptions.law())
                .replay(replay);
        if (repeats != null) {
            builder.repeats(repeats);
        }
        families.forEach(text -> addFamily(builder, text));
        methods.forEach(text -> builder.methods(Methods.parse(text)));
        krylovMethods.forEach(id -> builder.krylov(Ids.find("Krylov method", id, KrylovMethod.class)));
        return (export == null ? builder : builder.export(export)).build();
    }

    private static void addFamily(Study.Builder builder, String text) {
        Family family = Ids.find("family", text.split(":", -1)[0], Family.class);
        Arguments arguments = Arguments.parse(new FamilyParameters(family.id()), text);
        builder.problem(family, arguments.get(FamilyParameters.SCALE), (long) arguments.get(FamilyParameters.SEED));
    }

    private record FamilyParameters(String id) implements Plugin {
        static final Parameter SCALE = Parameter.real("scale", 1, 0, Family.LARGEST_SCALE, "the size");
        static final Parameter SEED = Parameter.whole("seed", 1, 0, Integer.MAX_VALUE, "the random data");

        @Override
        public List<Parameter> parameters() {
            return List.of(SCALE, SEED);
        }
    }
}
