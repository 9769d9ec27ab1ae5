module dev.slackline.testsets {
    requires transitive dev.slackline.problems;
    requires transitive dev.slackline.sparse;
    requires dev.slackline.support;
    requires static org.jspecify;

    exports dev.slackline.testsets;
}
