package dev.slackline.direct.internal.dense;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import dev.ludovic.netlib.lapack.JavaLAPACK;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Loads netlib's routines. Its loaders and MTJ's need java.logging, which a trimmed runtime may lack. The Java routines
 * themselves do not, so they are then reached past the loader.
 */
final class Netlib {
    static final boolean HAS_LOGGING =
            ModuleLayer.boot().findModule("java.logging").isPresent();

    private Netlib() {}

    static LAPACK javaLapack() {
        return HAS_LOGGING ? quietly(JavaLAPACK::getInstance) : instanceOf(LAPACK.class, "F2jLAPACK");
    }

    static BLAS javaBlas() {
        return HAS_LOGGING ? quietly(JavaBLAS::getInstance) : instanceOf(BLAS.class, "Java11BLAS");
    }

    /** The loader logs a warning for each implementation that is missing, though none is required. */
    static <T> T quietly(Supplier<T> loader) {
        Logger logger = Logger.getLogger("dev.ludovic.netlib");
        Level level = logger.getLevel();
        logger.setLevel(Level.OFF);
        try {
            return loader.get();
        } finally {
            logger.setLevel(level);
        }
    }

    private static <T> T instanceOf(Class<T> type, String implementation) {
        try {
            Method factory =
                    Class.forName(type.getPackageName() + "." + implementation).getMethod("getInstance");
            factory.setAccessible(true);
            return type.cast(factory.invoke(null));
        } catch (ReflectiveOperationException changed) {
            throw new IllegalStateException("with this version of netlib, dense algebra needs java.logging", changed);
        }
    }
}
