package dev.slackline.ipm;

import static dev.slackline.ipm.Answers.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.slackline.Slackline;
import dev.slackline.problems.Model;
import dev.slackline.problems.Program;
import dev.slackline.problems.Variable;
import dev.slackline.simplex.internal.ConflictSearch;
import dev.slackline.sparse.Workers;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConflictTest {
    private static final Settings DEFAULTS = Settings.builder().threads(1).build();

    private static Conflict conflictOf(Program program) {
        return Slackline.explain(program, DEFAULTS).conflict().orElseThrow();
    }

    /** The interior method judges, which shares nothing with the search. */
    private static void assertIrreducible(Conflict conflict) {
        Program part = conflict.subsystem();
        assertThat(conflict.irreducible()).isTrue();
        assertThat(Slackline.solve(part, DEFAULTS).status()).isEqualTo(Status.INFEASIBLE);
        for (int k = 0; k < part.rows() + part.columns(); k++) {
            Model relaxed = Model.of(part);
            if (k < part.rows()) {
                relaxed.remove(relaxed.constraints().get(k));
            } else if (Double.isFinite(part.lower(k - part.rows())) || Double.isFinite(part.upper(k - part.rows()))) {
                relaxed.variables().get(k - part.rows()).free();
            } else {
                continue;
            }
            solve(relaxed.toProgram(), DEFAULTS.toBuilder());
        }
    }

    @Property(tries = 100, seed = "1")
    void nothingCanBeLeftOutOfAConflictInAnyUnits(@ForAll long seed) {
        Random random = new Random(seed);
        PlantedModel plain = PlantedModel.of(Status.INFEASIBLE, random.nextBoolean(), random);
        PlantedModel model = plain.inUnits(
                PlantedModel.vector(plain.b().length, i -> Math.scalb(1.0, random.nextInt(-8, 8))),
                PlantedModel.vector(plain.x().length, j -> Math.scalb(1.0, random.nextInt(-8, 8))),
                1);
        Program program = model.toProgram(random.nextInt(1, 2000), 0);
        Conflict conflict = conflictOf(program);
        assertIrreducible(conflict);
        assertThat(conflict.subsystem().rowNames())
                .isEqualTo(conflict.rows().stream().map(program.rowNames()::get).toList());
    }

    private static Model shortage() {
        Model model = new Model("shortage");
        Variable coal = model.variable("coal").atMost(3);
        Variable wind = model.variable("wind").atMost(4);
        model.constraint("idle").add(1, model.variable("spare")).add(1, coal).atLeast(1);
        model.constraint("demand").add(1, coal).add(2, wind).equalTo(12);
        return model;
    }

    @Test
    void onlyTheSidesAndBoundsThatPlayAPartAreKept() {
        Conflict conflict = conflictOf(shortage().toProgram());
        assertThat(conflict.toString().lines())
                .containsExactly("row demand: coal + 2 wind >= 12", "bound coal <= 3", "bound wind <= 4");
        assertThat(conflict.rows()).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1, 1e4})
    void ofTwoConflictsTheShorterIsKept(double missOfChain) {
        Model model = new Model("");
        Variable last = model.variable("x0").atLeast(missOfChain);
        for (int k = 1; k < 6; k++) {
            Variable next = model.variable("x" + k).free();
            model.constraint("link" + k).add(1, next).add(-1, last).atLeast(0);
            last = next;
        }
        model.constraint("end").add(1, last).atMost(0);
        Variable y = model.variable("y").free();
        model.constraint("low").add(1, y).atLeast(2);
        model.constraint("high").add(1, y).atMost(1);

        ConflictSearch search = new ConflictSearch(model.toProgram(), 1e-8, Workers.serial());
        search.run(null);

        assertThat(search.isIrreducible()).isTrue();
        assertThat(search.smallest().orElseThrow().program().rowNames()).containsExactly("low", "high");
    }

    @Test
    void crossedBoundsAndEmptyRowsAreConflictsOfTheirOwn() {
        Model column = new Model("");
        column.variable("x").between(2, 1);
        assertThat(conflictOf(column.toProgram())).hasToString("bound 2 <= x <= 1");
        Model row = new Model("");
        row.constraint("odd").add(-1, row.variable("x")).between(2, 1);
        assertThat(conflictOf(row.toProgram())).hasToString("row odd: 2 <= - x <= 1");
        row.constraints().get(0).set(0, row.variables().get(0)).between(2, 3);
        assertThat(conflictOf(row.toProgram())).hasToString("row odd: 0 >= 2");
    }

    @Test
    void aSearchThatIsStoppedGivesTheSupportOfTheCertificate() {
        Listener stopper = new Listener() {
            private boolean isSearching;

            @Override
            public void notice(String message) {
                isSearching |= message.contains("irreducible");
            }

            @Override
            public boolean shouldStop() {
                return isSearching;
            }
        };
        Explanation explanation = Slackline.explain(
                shortage().toProgram(), DEFAULTS.toBuilder().listener(stopper).build());
        Conflict conflict = explanation.conflict().orElseThrow();
        assertThat(conflict.irreducible()).isFalse();
        assertThat(Slackline.solve(conflict.subsystem()).status()).isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aFeasibleProgramHasNone() {
        Explanation explanation = Slackline.explain(Program.minimize(1).build(), DEFAULTS);
        assertThat(explanation.result().isOptimal()).isTrue();
        assertThat(explanation.conflict()).isEmpty();
    }
}
