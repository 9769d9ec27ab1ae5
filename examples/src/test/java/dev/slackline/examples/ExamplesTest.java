package dev.slackline.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
    @ParameterizedTest
    @ValueSource(doubles = {60, 90, 100, 130})
    void theAmericanPutAgreesWithABinomialTree(double spot) {
        AmericanPut put = new AmericanPut(100, 0.05, 0.3, 1);
        assertThat(put.byImplicitSteps(spot, 400, 500)).isCloseTo(put.byBinomialTree(spot, 2000), within(0.01));
    }

    @Test
    void theDiscsComeToRestOnTheFloor() throws IOException {
        DiscPile pile = new DiscPile(40, 7, 1);
        // Without friction a pile may rest on an unstable arch for seconds before it settles for good.
        pile.simulate(2000);
        assertThat(pile.deepestOverlap()).isLessThan(1e-3);
        assertThat(pile.topSpeed()).isLessThan(1e-2);
        assertThat(pile.shareOfWeightOnFloor()).isCloseTo(1, within(1e-3));
    }

    @Test
    void theReadmeShowsTheWorkshopAndWhatItPrints() throws IOException {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream console = System.out;
        try {
            System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
            Workshop.main(new String[0]);
        } finally {
            System.setOut(console);
        }
        String readme = Files.readString(Path.of("../README.md"));
        String snippet = readme.substring(readme.indexOf("```java") + "```java".length(), readme.indexOf("// prints"))
                .replaceAll("import .*", "");
        assertThat(Files.readString(Path.of("src/main/java/dev/slackline/examples/Workshop.java")))
                .containsIgnoringWhitespaces(snippet);
        assertThat(readme)
                .contains("// prints "
                        + printed.toString(StandardCharsets.UTF_8).strip().replace(',', '.'));
    }
}
