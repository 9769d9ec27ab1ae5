module dev.slackline.ipm {
    requires transitive dev.slackline.krylov;
    requires transitive dev.slackline.preconditioners;
    requires transitive dev.slackline.problems;
    requires transitive dev.slackline.sparse;
    requires dev.slackline.direct;
    requires dev.slackline.simplex;
    requires dev.slackline.support;
    requires static org.jspecify;

    exports dev.slackline;
    exports dev.slackline.ipm;
    exports dev.slackline.ipm.methods;
    exports dev.slackline.ipm.rules;
    exports dev.slackline.ipm.internal to
            dev.slackline.study;
    exports dev.slackline.ipm.internal.inspection to
            dev.slackline.cli,
            dev.slackline.study;
    exports dev.slackline.ipm.internal.kkt to
            dev.slackline.study;
    exports dev.slackline.ipm.internal.newton to
            dev.slackline.study;
    exports dev.slackline.ipm.internal.papers to
            dev.slackline.study;
    exports dev.slackline.ipm.internal.program to
            dev.slackline.cli;
    exports dev.slackline.ipm.internal.termination to
            dev.slackline.cli;

    uses dev.slackline.ipm.rules.InnerRuleProvider;
}
