package dev.slackline.direct.internal.dense;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.ludovic.netlib.lapack.NativeLAPACK;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Routes MTJ's LAPACK calls to a tuned native library if the machine has one, and to blocked Java code if not. A host
 * that has chosen its own implementation for MTJ keeps it. {@code -Dslackline.native=false} rules native code out.
 */
public final class DenseBackend {
    /** Columns in a block of the blocked factorizations. */
    static final int BLOCK = 64;

    private static final String MTJ_PROPERTY = "com.github.fommil.netlib.LAPACK";
    private static final List<String> TUNED_LIBRARIES = List.of("openblas", "mkl", "blis", "flexiblas", "atlas");

    private static final Optional<String> NATIVE_LIBRARY =
            Netlib.HAS_LOGGING ? Netlib.quietly(DenseBackend::findNativeLibrary) : Optional.empty();

    /** The implementation behind every routine that has no blocked Java version of ours. */
    static final LAPACK ROUTINES = NATIVE_LIBRARY.isPresent() ? NativeLAPACK.getInstance() : Netlib.javaLapack();

    private DenseBackend() {}

    /** Names what MTJ really computes with. */
    public static String description() {
        if (!Netlib.HAS_LOGGING) {
            return library();
        }
        install();
        Object inUse = com.github.fommil.netlib.LAPACK.getInstance();
        if (inUse instanceof RoutedLapack) {
            return library();
        }
        return inUse.getClass().getSimpleName();
    }

    static String library() {
        return NATIVE_LIBRARY.orElse("java-blocked");
    }

    static boolean isNative() {
        return NATIVE_LIBRARY.isPresent();
    }

    /** MTJ reads the property once, so this has to come before its first use. */
    static void install() {
        System.getProperties().putIfAbsent(MTJ_PROPERTY, RoutedLapack.class.getName());
    }

    private static Optional<String> findNativeLibrary() {
        if ("false".equals(System.getProperty("slackline.native"))) {
            return Optional.empty();
        }
        try {
            NativeLAPACK.getInstance();
            // The system's library may be the reference one, which is slower than Java. Its file name tells.
            String mapped = Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1);
            return TUNED_LIBRARIES.stream().filter(mapped::contains).findFirst();
        } catch (IOException notLinux) {
            return Optional.of("native");
        } catch (RuntimeException | LinkageError absent) {
            return Optional.empty();
        }
    }
}
