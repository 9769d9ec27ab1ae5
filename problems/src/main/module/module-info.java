module dev.slackline.problems {
    requires transitive dev.slackline.sparse;
    requires dev.slackline.direct;
    requires dev.slackline.krylov;
    requires dev.slackline.support;
    requires static com.google.gson;
    requires static org.apache.commons.csv;
    requires static org.jspecify;

    exports dev.slackline.problems;
    exports dev.slackline.problems.io;
    exports dev.slackline.problems.internal to
            dev.slackline.cli,
            dev.slackline.ipm,
            dev.slackline.simplex;
    exports dev.slackline.problems.internal.ampl to
            dev.slackline.cli;
    exports dev.slackline.problems.internal.check to
            dev.slackline.ipm,
            dev.slackline.simplex;
    exports dev.slackline.problems.internal.formats to
            dev.slackline.ipm;
    exports dev.slackline.problems.internal.nonlinear to
            dev.slackline.ipm;
    exports dev.slackline.problems.internal.presolve to
            dev.slackline.ipm,
            dev.slackline.simplex;
    exports dev.slackline.problems.internal.rays to
            dev.slackline.ipm;
    exports dev.slackline.problems.internal.tables to
            dev.slackline.study;

    provides dev.slackline.support.internal.text.Decompressor with
            dev.slackline.problems.internal.formats.Bzip2;
}
