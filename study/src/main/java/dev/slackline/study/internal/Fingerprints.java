package dev.slackline.study.internal;

import dev.slackline.plugins.Plugin;
import dev.slackline.study.internal.tables.PluginCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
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
        try (Stream<Path> tree = Files.walk(path.toRealPath())) {
            return ofFiles(tree.filter(Files::isRegularFile).sorted().toList());
        }
    }

    /** Digests the classes that a plug-in reaches in its own jar or folder. One of ours has no fingerprint. */
    static List<PluginCode> ofPlugin(Plugin plugin) {
        Class<?> type = plugin.getClass().getNestHost();
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (type.getName().startsWith("dev.slackline.")
                || source == null
                || !String.valueOf(source.getLocation()).startsWith("file:")) {
            return List.of();
        }
        try {
            Path place = Path.of(source.getLocation().toURI());
            if (Files.isDirectory(place)) {
                return List.of(new PluginCode(plugin.id(), ofFiles(PluginClasses.reachedFrom(type, place)), ""));
            }
            try (FileSystem jar = FileSystems.newFileSystem(place)) {
                String reached = ofFiles(PluginClasses.reachedFrom(type, jar.getPath("/")));
                return List.of(new PluginCode(plugin.id(), reached, ofWholeJar(place)));
            }
        } catch (IOException | URISyntaxException unreadable) {
            return List.of();
        }
    }

    private static String ofFiles(List<Path> files) throws IOException {
        MessageDigest digest = newDigest();
        for (Path file : files) {
            try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        return text(digest);
    }

    /** The dates in a jar change with every build, so only the entries' checksums count. */
    private static String ofWholeJar(Path file) throws IOException {
        MessageDigest digest = newDigest();
        try (ZipFile jar = new ZipFile(file.toFile())) {
            jar.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .mapToLong(ZipEntry::getCrc)
                    .sorted()
                    .forEach(crc -> digest.update(
                            ByteBuffer.allocate(Long.BYTES).putLong(crc).array()));
        }
        return text(digest);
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
