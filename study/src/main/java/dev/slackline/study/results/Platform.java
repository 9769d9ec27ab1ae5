package dev.slackline.study.results;

/**
 * Where a run was made.
 *
 * @param slackline this library's version
 * @param java the JVM's name and version
 * @param system the operating system and architecture
 * @param processor the processor's name, if the system tells it
 * @param processors how many the JVM may use
 * @param heapMegabytes the most memory that the JVM may use
 */
public record Platform(
        String slackline, String java, String system, String processor, int processors, long heapMegabytes) {}
