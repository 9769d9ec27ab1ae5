package dev.slackline.problems.internal.formats;

import dev.slackline.support.internal.text.Decompressor;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lets every reader open bzip2 files, through Commons Compress. That is found by name: a host may have it on the class
 * path, which a module cannot require, or on the module path, where nothing else may have resolved it.
 */
public final class Bzip2 implements Decompressor {
    private static final String STREAM = "org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream";
    private static final String MODULE = "org.apache.commons.compress";

    public Bzip2() {}

    @Override
    public String format() {
        return "bzip2";
    }

    @Override
    public InputStream open(InputStream compressed) throws IOException {
        try {
            return streamClass()
                    .asSubclass(InputStream.class)
                    .getConstructor(InputStream.class, boolean.class)
                    .newInstance(compressed, true);
        } catch (InvocationTargetException failure) {
            throw failure.getCause() instanceof IOException corrupt ? corrupt : unavailable(failure);
        } catch (ReflectiveOperationException | FindException | LinkageError missing) {
            throw unavailable(missing);
        }
    }

    private static Class<?> streamClass() throws ClassNotFoundException {
        try {
            return Class.forName(STREAM);
        } catch (ClassNotFoundException notResolved) {
            return Class.forName(STREAM, true, loaderFromModulePath());
        }
    }

    /** A layer of its own would need every JDK module that Commons Compress names, though bzip2 uses none of them. */
    private static ClassLoader loaderFromModulePath() throws ClassNotFoundException {
        Path[] entries = Stream.of(System.getProperty("jdk.module.path", "").split(File.pathSeparator))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toArray(Path[]::new);
        List<URL> jars = new ArrayList<>();
        for (String name : List.of(MODULE, "org.apache.commons.io")) {
            Optional<URI> location = ModuleFinder.of(entries).find(name).flatMap(ModuleReference::location);
            try {
                jars.add(location.orElseThrow(() -> new ClassNotFoundException(name))
                        .toURL());
            } catch (MalformedURLException unusable) {
                throw new ClassNotFoundException(name, unusable);
            }
        }
        return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static IOException unavailable(Throwable cause) {
        return new IOException(
                "it is compressed with bzip2, which needs the module " + MODULE + "; or use gzip", cause);
    }
}
