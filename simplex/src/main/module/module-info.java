module dev.slackline.simplex {
    requires dev.slackline.direct;
    requires dev.slackline.problems;
    requires dev.slackline.sparse;
    requires static org.jspecify;

    exports dev.slackline.simplex.internal to
            dev.slackline.ipm;
}
