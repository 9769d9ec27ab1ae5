/** It is open because Gson reads the records of the report by reflection. */
open module dev.slackline.study {
    requires transitive dev.slackline.ipm;
    requires transitive dev.slackline.testsets;
    requires dev.slackline.direct;
    requires dev.slackline.support;
    requires static com.google.gson;
    requires static org.jspecify;

    exports dev.slackline.study;
    exports dev.slackline.study.results;
    exports dev.slackline.study.internal to
            dev.slackline.cli;
    exports dev.slackline.study.internal.linear to
            dev.slackline.cli;
    exports dev.slackline.study.internal.papers to
            dev.slackline.cli;
}
