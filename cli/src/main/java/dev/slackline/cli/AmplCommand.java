package dev.slackline.cli;

import dev.slackline.Slackline;
import dev.slackline.ipm.Result;
import dev.slackline.ipm.Settings;
import dev.slackline.problems.Problem;
import dev.slackline.problems.ReadOptions;
import dev.slackline.problems.Solution;
import dev.slackline.problems.internal.ampl.AmplModel;
import dev.slackline.problems.io.SolutionFiles;
import dev.slackline.study.internal.Platforms;
import dev.slackline.support.internal.text.TextOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code slackline STUB -AMPL}, as AMPL, Pyomo and JuMP call a solver. The answer goes to STUB.sol. */
@Command(name = "slackline STUB -AMPL")
final class AmplCommand implements Callable<Integer> {
    static final String FLAG = "-AMPL";
    static final String VARIABLE = "slackline_options";

    @Option(names = "--quiet")
    private boolean quiet;

    @Option(names = "--start")
    private @Nullable Path startFile;

    @Mixin
    private final SolveOutputs outputs = new SolveOutputs();

    @Mixin
    private final VertexOptions vertexOptions = new VertexOptions();

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Mixin
    private final SolverOptions solverOptions = new SolverOptions();

    private final Terminal terminal;
    private final Path file;

    private AmplCommand(Terminal terminal, String stub) {
        this.terminal = terminal;
        file = Path.of(stub.toLowerCase(Locale.ROOT).endsWith(".nl") ? stub : stub + ".nl");
    }

    /** Takes the words of the command line, whose options overrule those of the environment's variable. */
    static int run(Terminal terminal, String ofVariable, String... arguments) {
        CommandLine line = new CommandLine(new AmplCommand(terminal, arguments[0])).setOverwrittenOptionsAllowed(true);
        AmplOptions options = new AmplOptions(line.getCommandSpec(), terminal::warn);
        options.addAll(AmplOptions.words(ofVariable));
        options.addAll(List.of(arguments).subList(2, arguments.length));
        return Main.execute(line, terminal, options.asArguments());
    }

    @Override
    public Integer call() throws IOException {
        Path answer = AmplModel.beside(file, ".sol");
        Settings settings = vertexOptions.applyTo(solverOptions.toSettings());
        outputs.requireUsable(List.of(file), vertexOptions.target());
        AmplModel model = AmplModel.read(file, new ReadOptions(modelOptions.relaxes(), terminal::warn));
        TextOutput.requireWritable(answer);
        Problem problem = model.problem();
        Solution start = startFile == null
                ? vertexOptions.readStart(problem, terminal::warn)
                : SolutionFiles.read(startFile, problem).point();
        Settings logged = outputs.applyTo(settings.toBuilder())
                .listener(new IterationLog(terminal, quiet))
                .build();
        terminal.setSolving(true);
        Result result = start == null ? Slackline.solve(problem, logged) : Slackline.solve(problem, logged, start);
        result.statistics().substitutions().forEach(terminal::warn);
        outputs.write(file, problem, settings, solverOptions.innerRuleName(), result);
        vertexOptions.write(problem, result.solution(), terminal::warn);
        String message = Reports.summary("slackline " + Platforms.version(), null, result);
        terminal.print(message);
        model.writeAnswer(answer, message, result.toSaved().status(), result.solution());
        return ExitCodes.SUCCESS;
    }
}
