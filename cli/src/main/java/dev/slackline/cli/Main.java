package dev.slackline.cli;

import dev.slackline.study.internal.Platforms;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code slackline} command. */
@Command(
        name = "slackline",
        description =
                "Solves large sparse linear, convex quadratic, conic and semidefinite programs, and complementarity problems.",
        footer = {"", "AMPL, Pyomo and JuMP call it as: slackline STUB -AMPL [KEY=VALUE...]"},
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpWidth = 100,
        synopsisSubcommandLabel = "COMMAND")
public final class Main {
    final Terminal terminal;

    private Main(Terminal terminal) {
        this.terminal = terminal;
    }

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.ofProcess();
        terminal.exit(run(terminal, arguments));
    }

    /** Runs one command and returns its exit code. */
    static int run(Terminal terminal, String... arguments) {
        String firstWord = arguments.length > 0 ? arguments[0] : "";
        if (arguments.length > 1 && arguments[1].equals(AmplCommand.FLAG)) {
            return AmplCommand.run(
                    terminal, Objects.requireNonNullElse(System.getenv(AmplCommand.VARIABLE), ""), arguments);
        }
        if (arguments.length == 1 && firstWord.equals("-v")) {
            terminal.print(new Version().getVersion()[0]);
            return ExitCodes.SUCCESS;
        }
        Optional<SolveCommand> plain =
                firstWord.equals("solve") ? SolveCommand.ofPlainLine(arguments) : Optional.empty();
        if (plain.isPresent()) {
            plain.get().belongTo(new Main(terminal));
            return plain.get().call();
        }
        return execute(commandLine(terminal, firstWord), terminal, arguments);
    }

    /** Runs a command line with our ways of reporting errors. */
    static int execute(CommandLine line, Terminal terminal, String... arguments) {
        line.setOut(terminal.out()).setErr(terminal.err()).setExpandAtFiles(false);
        line.setParameterExceptionHandler((failure, ignored) -> {
            terminal.error("error: " + failure.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(failure, terminal.err());
            terminal.error("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
            return ExitCodes.BAD_INPUT;
        });
        line.setExecutionExceptionHandler((failure, command, parsed) -> {
            if (!(failure instanceof IOException || failure instanceof IllegalArgumentException)) {
                throw failure;
            }
            terminal.error((failure instanceof IOException ? "" : "error: ") + failure.getMessage());
            return ExitCodes.BAD_INPUT;
        });
        ClassLoader withoutPlugins = Thread.currentThread().getContextClassLoader();
        try {
            return line.execute(arguments);
        } catch (OutOfMemoryError exhausted) {
            terminal.error("error: " + Memory.advice());
            return ExitCodes.NO_CLAIM;
        } finally {
            Thread.currentThread().setContextClassLoader(withoutPlugins);
        }
    }

    /** Reading a command's annotations is slow, so the others are left out when the first word names one. */
    static CommandLine commandLine(Terminal terminal, String firstWord) {
        CommandLine line = new CommandLine(new Main(terminal));
        Map<String, Supplier<Object>> commands = commands();
        commands.forEach((name, command) -> {
            if (name.equals(firstWord) || !commands.containsKey(firstWord)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line;
    }

    private static Map<String, Supplier<Object>> commands() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("solve", SolveCommand::new);
        commands.put("explain", ExplainCommand::new);
        commands.put("check", CheckCommand::new);
        commands.put("info", InfoCommand::new);
        commands.put("convert", ConvertCommand::new);
        commands.put("generate", GenerateCommand::new);
        commands.put("study", StudyCommand::new);
        commands.put("report", ReportCommand::new);
        commands.put("linsolve", LinsolveCommand::new);
        commands.put("preconditioners", ListCommand.OfPreconditioners::new);
        commands.put("rules", ListCommand.OfRules::new);
        commands.put("methods", MethodsCommand::new);
        commands.put("reproduce", ReproduceCommand::new);
        commands.put("completion", CompletionCommand::new);
        return commands;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"slackline " + Platforms.version()};
        }
    }
}
