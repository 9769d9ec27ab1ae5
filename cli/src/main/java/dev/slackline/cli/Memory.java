package dev.slackline.cli;

/** What to tell a user whose heap is too small. */
final class Memory {
    private Memory() {}

    static String advice() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory in a heap of " + megabytes + " MB; raise it, for example with JAVA_OPTS=-Xmx"
                + 4 * megabytes + "m";
    }
}
