package dev.slackline.study.internal.tables;

/** Something that all runs in a folder share, such as the tolerance or the fingerprint of a problem's file. */
public record Condition(String name, String value) {}
