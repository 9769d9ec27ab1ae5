package dev.slackline.cli;

import dev.slackline.ipm.rules.InnerRuleProvider;
import dev.slackline.ipm.rules.InnerRules;
import dev.slackline.preconditioners.Preconditioners;
import dev.slackline.preconditioners.spi.PreconditionerProvider;
import dev.slackline.sparse.InputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that adds plug-ins. {@link Main} takes them off the thread again. */
final class PluginOptions {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "Add the preconditioners and inner rules that a jar offers as services. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    void load() throws IOException {
        for (Path jar : jars) {
            if (!Files.exists(jar)) {
                throw new InputException(jar.toString(), 0, "no such file");
            }
            int before = count();
            Thread thread = Thread.currentThread();
            thread.setContextClassLoader(
                    new URLClassLoader(new URL[] {jar.toUri().toURL()}, thread.getContextClassLoader()));
            if (count() == before) {
                throw new InputException(
                        jar.toString(),
                        0,
                        "it adds nothing; a plug-in is a jar that names its classes in META-INF/services/"
                                + PreconditionerProvider.class.getName() + " or " + InnerRuleProvider.class.getName());
            }
        }
    }

    private static int count() {
        return Preconditioners.all().size() + InnerRules.all().size();
    }
}
