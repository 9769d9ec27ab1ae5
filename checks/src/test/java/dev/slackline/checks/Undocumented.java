package dev.slackline.checks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Finds the public declarations of a source file that have no Javadoc and inherit none. */
final class Undocumented extends TreePathScanner<Void, Boolean> {
    private final List<String> found = new ArrayList<>();
    private final DocTrees docs;
    private final String className;

    private Undocumented(DocTrees docs, String className) {
        this.docs = docs;
        this.className = className;
    }

    static List<String> in(String className) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (Stream<Path> modules = Files.list(Manual.ROOT);
                StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
            Path source = modules.map(
                            module -> module.resolve("src/main/java/" + className.replace('.', '/') + ".java"))
                    .filter(Files::exists)
                    .findFirst()
                    .orElseThrow();
            JavacTask task =
                    (JavacTask) compiler.getTask(null, files, null, null, null, files.getJavaFileObjects(source));
            Undocumented scanner = new Undocumented(DocTrees.instance(task), className);
            task.parse().forEach(unit -> scanner.scan(unit, false));
            return scanner.found;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public Void visitClass(ClassTree type, Boolean inInterface) {
        return check(type.getModifiers(), type.getSimpleName(), inInterface)
                ? super.visitClass(type, type.getKind() == Tree.Kind.INTERFACE)
                : null;
    }

    @Override
    public Void visitMethod(MethodTree method, Boolean inInterface) {
        check(method.getModifiers(), method.getName(), inInterface);
        return null;
    }

    @Override
    public Void visitVariable(VariableTree field, Boolean inInterface) {
        check(field.getModifiers(), field.getName(), inInterface);
        return null;
    }

    /** Returns whether the declaration is public. */
    private boolean check(ModifiersTree modifiers, CharSequence name, boolean inInterface) {
        Set<Modifier> flags = modifiers.getFlags();
        boolean visible = flags.contains(Modifier.PUBLIC)
                || flags.contains(Modifier.PROTECTED)
                || (inInterface && !flags.contains(Modifier.PRIVATE));
        if (visible
                && docs.getDocComment(getCurrentPath()) == null
                && !modifiers.toString().contains("@Override")) {
            found.add(className + "#" + name);
        }
        return visible;
    }
}
