package dev.slackline.study.internal.papers;

import dev.slackline.ipm.internal.papers.Experiment;
import dev.slackline.ipm.methods.PaperMethod;
import dev.slackline.testsets.Example;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * The experiments of one paper.
 *
 * @param remark what does and does not reproduce, and why
 */
public record Reproduction(String id, String remark, Supplier<List<Figure>> figures) {
    /** Returns one for each paper that has experiments. */
    public static List<Reproduction> all() {
        return List.of(
                new Reproduction(
                        "wright-zhang",
                        "Factorizations. The paper gives neither its random numbers nor its start, so only the trend can agree.",
                        PathFigures::wrightZhang),
                new Reproduction(
                        "gurtuna",
                        "Table 1 omits the right-hand sides, the start and beta. The trend agrees; the growth with kappa does not.",
                        PathFigures::gurtuna),
                new Reproduction("potra-wide", "Its only example reproduces.", PathFigures::potraWide),
                new Reproduction(
                        "fang-yu",
                        "The baseline reproduces. The new method's counts cannot come from the stated algorithm, whose steps are short.",
                        PathFigures::fangYu),
                new Reproduction(
                        "asadi-mansouri",
                        "Table 1 does not reproduce under the stated stopping rule. It omits the start; ours is x = s = e.",
                        FullStepFigures::asadiMansouri),
                new Reproduction(
                        "kheirfam",
                        "All reproduce with a test on the gap alone, except Fathi's matrix of order 20.",
                        FullStepFigures::kheirfam),
                new Reproduction(
                        "achache-tabchouche",
                        "All reproduce with the test mu < eps in place of the stated n mu < eps, from starts that are not admissible.",
                        FullStepFigures::achacheTabchouche),
                new Reproduction(
                        "menniche-zaoui-benterki",
                        "All reproduce, except example 5.1 with theta = 0.7 and 0.9. Table 5 gives no problem form or start.",
                        FullStepFigures::mennicheZaouiBenterki),
                new Reproduction(
                        "interior-hpe",
                        "The ranking reproduces but no count does. The paper's other rows need the Netlib files.",
                        PathFigures::interiorHpe),
                new Reproduction(
                        "he-tang",
                        "The paper's means over ten draws beside one draw of ours. They agree, but its test leaves only two or three digits.",
                        SmoothFigures::heTang),
                new Reproduction(
                        "tian-yu-zhang-ye",
                        "Example 4.3 reproduces. The Fisher markets do not; the paper omits their model and data.",
                        SmoothFigures::tianYuZhangYe));
    }

    /** Returns the experiments on Netlib LPs, for the files in a folder. */
    public static List<Reproduction> onNetlib(Path folder) throws IOException {
        List<Figure> gurtuna = NetlibFigures.gurtuna(folder);
        List<Figure> interiorHpe = NetlibFigures.interiorHpe(folder);
        if (gurtuna.isEmpty() && interiorHpe.isEmpty()) {
            throw new IllegalArgumentException(
                    folder + " holds none of the papers' Netlib files, such as afiro.mps or blend.mps.gz");
        }
        return List.of(
                new Reproduction(
                        "gurtuna-netlib",
                        "Tables 2 and 3, in homogeneous self-dual form. They reproduce closely.",
                        () -> gurtuna),
                new Reproduction(
                        "interior-hpe-netlib",
                        "The counts depend on a basis that the paper omits. Both give up after 5000 iterations.",
                        () -> interiorHpe));
    }

    static Figure figure(
            String experiment, double printed, PaperMethod method, Example example, Predicate<Experiment> done) {
        return new Figure(
                experiment,
                printed,
                () -> new Experiment(method, example.problem(), example.start()).iterationsUntil(done));
    }
}
