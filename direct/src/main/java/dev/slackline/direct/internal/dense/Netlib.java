package dev.slackline.direct.internal.dense;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Loads netlib's routines. Its loader always loads native code too, and like MTJ's it needs java.logging, which a trimmed
 * runtime may lack. So the Java routines are reached past it.
 */
final class Netlib {
    static final boolean HAS_LOGGING =
            ModuleLayer.boot().findModule("java.logging").isPresent();

    private Netlib() {}

    static LAPACK javaLapack() {
        return instanceOf(LAPACK.class, "F2jLAPACK");
    }

    static BLAS javaBlas() {
        try {
            return instanceOf(BLAS.class, "VectorBLAS");
        } catch (LinkageError noVectorApi) {
            return instanceOf(BLAS.class, "Java11BLAS");
        }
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
            throw new IllegalStateException("this version of netlib has no " + implementation, changed);
        }
    }
}
