package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same model, as other programs and editors save it. */
class TextVariantsTest {
    private static final Map<String, String> SAMPLES = Map.of(".mps", Texts.MPS, ".lp", Texts.LP);

    private interface Saving {
        byte[] of(String text) throws IOException;
    }

    private static void assertSameModel(Saving saving) throws IOException {
        for (var sample : SAMPLES.entrySet()) {
            Program saved = Texts.read(
                    sample.getKey().toUpperCase(Locale.ROOT), saving.of(sample.getValue()), ReadOptions.defaults());
            assertThat(Texts.everything(saved))
                    .isEqualTo(Texts.everything(Texts.read(sample.getKey(), sample.getValue())));
        }
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "ISO-8859-1, false"})
    void anyEncoding(String charset, boolean marked) throws IOException {
        assertSameModel(text -> ((marked ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\r", " \t\n\n"})
    void anyLineEnd(String end) throws IOException {
        assertSameModel(text -> utf8(text.replace("\n", end)));
    }

    @Test
    void tabsLowerCaseAndFortranExponents() throws IOException {
        assertSameModel(
                text -> utf8(text.replace("  ", "\t").replace("\n ", "\n\t").strip()));
        assertSameModel(text -> utf8(text.toLowerCase(Locale.ROOT).replace("\\problem", "\\Problem")));
        assertSameModel(text -> utf8(text.replace("1.5", "0.15D+01")));
    }

    @Test
    void compressionIsKnownByContent() throws IOException {
        assertSameModel(text -> packed(text, true));
        assertSameModel(text -> packed(text, false));
    }

    @Test
    void aTruncatedArchiveOrAnEmptyFileIsRefused() {
        for (String suffix : SAMPLES.keySet()) {
            assertThatThrownBy(() -> Texts.read(
                            suffix, Arrays.copyOf(packed(SAMPLES.get(suffix), true), 60), ReadOptions.defaults()))
                    .hasMessageContaining("cut short");
            assertThatThrownBy(() -> Texts.read(suffix, "~ ~")).hasMessageContaining("empty");
        }
    }

    private static byte[] packed(String text, boolean gzip) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = gzip ? new GZIPOutputStream(bytes) : new BZip2CompressorOutputStream(bytes)) {
            out.write(utf8(text));
        }
        return bytes.toByteArray();
    }
}
