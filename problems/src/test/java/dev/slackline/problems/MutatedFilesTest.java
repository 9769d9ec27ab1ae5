package dev.slackline.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.slackline.problems.io.ModelFiles;
import dev.slackline.sparse.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A damaged file gives a model or an input error that names its line, and never anything else. */
class MutatedFilesTest {
    private static final List<String> WORDS = List.of(
            "",
            "-",
            "1e308",
            "-1e308",
            "9e19",
            "-9e19",
            "1e20",
            "-inf",
            "inf",
            "nan",
            "0",
            "-1",
            "4000000000",
            "1,5",
            "[",
            "]",
            ":",
            "=",
            "*",
            "^",
            "\n",
            "\0",
            "\u00a0",
            "rye",
            "cost",
            "fibre",
            "free",
            "End",
            "Bounds",
            "\nRHS\n",
            "\nROWS\n",
            "\nCOLUMNS\n",
            "FR",
            "N",
            "$");

    private static byte[] mutated(String text, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> pieces = new ArrayList<>(List.of(text.split("(?<=\\s)|(?=\\s)", -1)));
        for (int left = random.nextInt(1, 5); left > 0; left--) {
            int at = random.nextInt(pieces.size());
            switch (random.nextInt(4)) {
                case 0 -> Collections.swap(pieces, at, random.nextInt(pieces.size()));
                case 1 ->
                    pieces.addAll(
                            random.nextInt(pieces.size()),
                            List.copyOf(pieces.subList(at, Math.min(pieces.size(), at + 9))));
                default -> pieces.set(at, WORDS.get(random.nextInt(WORDS.size())));
            }
        }
        byte[] bytes = String.join("", pieces).getBytes(StandardCharsets.UTF_8);
        if (random.nextInt(5) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }

    private static void assertModelOrInputError(Callable<?> reading) {
        Throwable failure = catchThrowable(() -> CompletableFuture.supplyAsync(() -> catchThrowable(reading::call))
                .thenAccept(thrown -> assertThat(thrown)
                        .satisfiesAnyOf(
                                none -> assertThat(none).isNull(),
                                error -> assertThat(error).isInstanceOf(InputException.class)))
                .get(1, TimeUnit.MINUTES));
        assertThat(failure).isNull();
    }

    @Property(tries = 3000, seed = "1")
    void mps(@ForAll long seed) {
        assertModelOrInputError(() -> Texts.read(".mps", mutated(Texts.MPS, seed), ReadOptions.defaults()));
    }

    @Property(tries = 3000, seed = "1")
    void lp(@ForAll long seed) {
        assertModelOrInputError(() -> Texts.read(".lp", mutated(Texts.LP, seed), ReadOptions.defaults()));
    }

    @Property(tries = 2000, seed = "1")
    void sdpa(@ForAll long seed) throws IOException {
        Path file = Files.write(Files.createTempFile("model", ".dat-s"), mutated(SdpaFilesTest.TEXT, seed));
        assertModelOrInputError(() -> ModelFiles.read(file));
        Files.delete(file);
    }

    @Property(tries = 2000, seed = "1")
    void matrixMarketFolder(@ForAll long seed, @ForAll @IntRange(max = 2) int damaged) throws IOException {
        List<String> names = List.of("M.mtx", "q.mtx", "upper.mtx");
        String matrix = "%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 2\n2 1 -1\n2 2 2\n";
        String vector = "%%MatrixMarket matrix array real general\n2 1\n3\n4\n";
        Path folder = Files.createTempDirectory("lcp");
        for (int k = 0; k < names.size(); k++) {
            String text = k == 0 ? matrix : vector;
            Files.write(
                    folder.resolve(names.get(k)),
                    k == damaged ? mutated(text, seed) : text.getBytes(StandardCharsets.UTF_8));
        }
        assertModelOrInputError(() -> ModelFiles.read(folder));
        for (String name : names) {
            Files.delete(folder.resolve(name));
        }
        Files.delete(folder);
    }
}
