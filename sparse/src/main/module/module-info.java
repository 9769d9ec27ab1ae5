module dev.slackline.sparse {
    requires dev.slackline.support;
    requires static org.jspecify;

    exports dev.slackline.sparse;
    exports dev.slackline.sparse.io;
    exports dev.slackline.sparse.internal to
            dev.slackline.cli,
            dev.slackline.contract,
            dev.slackline.direct,
            dev.slackline.interop,
            dev.slackline.ipm,
            dev.slackline.krylov,
            dev.slackline.preconditioners,
            dev.slackline.problems,
            dev.slackline.simplex,
            dev.slackline.study,
            dev.slackline.testsets;
    exports dev.slackline.sparse.internal.matrices to
            dev.slackline.direct,
            dev.slackline.ipm,
            dev.slackline.krylov,
            dev.slackline.preconditioners,
            dev.slackline.problems,
            dev.slackline.simplex,
            dev.slackline.study,
            dev.slackline.testsets;
}
