module dev.slackline.krylov {
    requires transitive dev.slackline.sparse;
    requires static org.jspecify;

    exports dev.slackline.krylov;
}
