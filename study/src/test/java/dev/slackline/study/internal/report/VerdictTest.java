package dev.slackline.study.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.study.results.Ending;
import dev.slackline.study.results.Measurement;
import dev.slackline.study.results.Platform;
import dev.slackline.study.results.Run;
import dev.slackline.study.results.Setup;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    private static final Platform HERE = new Platform("0", "17", "Linux", "one", 2, 100);

    /** Takes the timings of each setup on one problem, such as "1 2 3; 4 5 6". */
    private static String verdict(String timings, Platform ofSecond) {
        List<Run> runs = new ArrayList<>();
        String[] setups = timings.split(";", -1);
        for (int k = 0; k < setups.length; k++) {
            for (String seconds : setups[k].strip().split(" ", -1)) {
                boolean failed = seconds.equals("x");
                Measurement found = new Measurement(
                        failed ? Ending.UNSOLVED : Ending.SOLVED,
                        "",
                        "",
                        0,
                        0,
                        1,
                        1,
                        0,
                        failed ? 0.1 : Double.parseDouble(seconds),
                        0,
                        0,
                        "");
                runs.add(new Run(
                        runs.size() + 1,
                        "p",
                        new Setup("m", "auto", "abc".substring(k, k + 1), "r"),
                        1,
                        1,
                        found,
                        k == 1 ? ofSecond : HERE));
            }
        }
        return new Comparison(runs, List.of()).verdict();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1; 9                           | No clear difference: a winner needs 3 timings
        1 1.1 1.2; 2 2.1 2.2           | a wins: it solved 1 of 1 problem, and was the fastest on 1
        1 1.1 2.1; 2 2.1 2.2           | No clear difference between a and b
        1 1 1; 1.04 1.04 1.04          | No clear difference between a and b
        2 2 2 2 2; 1 1 1 1 9           | b wins
        1 1 1; 3 3 3; 0.9 1.1 1.2      | No clear difference between a and c
        x; 9                           | b wins: it solved 1 of 1 problem, more than any other
        x; x                           | No setup solved a problem
        """)
    void aWinnerIsNamedOnlyIfTheTimingsBearItOut(String timings, String start) {
        assertThat(verdict(timings, HERE)).startsWith(start);
    }

    @Test
    void timesFromTwoMachinesNameNoWinner() {
        assertThat(verdict("1 1 1; 5 5 5", new Platform("0", "17", "Linux", "other", 2, 100)))
                .contains("2 machines");
    }
}
