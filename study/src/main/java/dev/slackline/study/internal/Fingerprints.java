package dev.slackline.study.internal;

import dev.slackline.plugins.Plugin;
import dev.slackline.study.internal.tables.Condition;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Short digests by which a resumed study notices that a model or a plug-in has changed. */
final class Fingerprints {
    private static final int DIGEST_BYTES = 8;

    private Fingerprints() {}

    /** Digests a file, or all the files in a folder. */
    static String ofPath(Path path) throws IOException {
        MessageDigest digest = newDigest();
        try (Stream<Path> tree = Files.walk(path.toRealPath())) {
            for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
            }
        }
        return text(digest);
    }

    /**
     * Digests the classes of a plug-in that comes from a jar of its own. The dates in a jar change with every build, so
     * only the entries' checksums count.
     */
    static List<Condition> ofPlugin(Plugin plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        boolean ours = plugin.getClass().getName().startsWith("dev.slackline.");
        if (ours || source == null || !String.valueOf(source.getLocation()).matches("file:.*\\.jar")) {
            return List.of();
        }
        MessageDigest digest = newDigest();
        try (ZipFile jar = new ZipFile(new File(source.getLocation().toURI()))) {
            jar.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .mapToLong(ZipEntry::getCrc)
                    .sorted()
                    .forEach(crc -> digest.update(
                            ByteBuffer.allocate(Long.BYTES).putLong(crc).array()));
        } catch (IOException | URISyntaxException unreadable) {
            return List.of();
        }
        return List.of(new Condition("code of " + plugin.id(), text(digest)));
    }

    private static String text(MessageDigest digest) {
        return "sha256:" + HexFormat.of().formatHex(digest.digest(), 0, DIGEST_BYTES);
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JVM has SHA-256", impossible);
        }
    }
}
