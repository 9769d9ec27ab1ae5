module dev.slackline.support {
    requires static org.jspecify;

    exports dev.slackline.support.internal.names to
            dev.slackline.cli,
            dev.slackline.ipm,
            dev.slackline.preconditioners,
            dev.slackline.problems,
            dev.slackline.study,
            dev.slackline.testsets;
    exports dev.slackline.support.internal.text to
            dev.slackline.cli,
            dev.slackline.ipm,
            dev.slackline.preconditioners,
            dev.slackline.problems,
            dev.slackline.sparse,
            dev.slackline.study;

    uses dev.slackline.support.internal.text.Decompressor;
}
