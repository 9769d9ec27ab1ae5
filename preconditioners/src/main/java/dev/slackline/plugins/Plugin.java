package dev.slackline.plugins;

import java.util.List;

/** Something that users choose by id. It is used from any thread, so it should hold no state that changes. */
public interface Plugin {
    /** Returns the name by which logs, results and the command line know it. */
    String id();

    /** Returns a line for the list of choices. */
    default String description() {
        return "";
    }

    /** Returns what can be set, as in {@code id:name=value}. The first can also be set as {@code id:value}. */
    default List<Parameter> parameters() {
        return List.of();
    }
}
