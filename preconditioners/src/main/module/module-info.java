module dev.slackline.preconditioners {
    requires transitive dev.slackline.krylov;
    requires transitive dev.slackline.sparse;
    requires dev.slackline.direct;
    requires dev.slackline.support;
    requires static org.jspecify;

    exports dev.slackline.plugins;
    exports dev.slackline.preconditioners;
    exports dev.slackline.preconditioners.spi;
    exports dev.slackline.preconditioners.internal to
            dev.slackline.ipm;
    exports dev.slackline.preconditioners.internal.basis to
            dev.slackline.ipm;
    exports dev.slackline.preconditioners.internal.factor to
            dev.slackline.ipm,
            dev.slackline.study;
    exports dev.slackline.preconditioners.internal.lowrank to
            dev.slackline.ipm;
    exports dev.slackline.preconditioners.internal.matching to
            dev.slackline.ipm;
    exports dev.slackline.preconditioners.internal.multigrid to
            dev.slackline.ipm,
            dev.slackline.study;
    exports dev.slackline.preconditioners.internal.network to
            dev.slackline.ipm;

    uses dev.slackline.preconditioners.spi.PreconditionerProvider;
}
