package io.monge.io.layout;

import io.monge.api.InvalidInputException;
import io.monge.io.options.ReadOptions;
import io.monge.io.options.Setting;
import java.util.function.Consumer;

/** The file that a table comes from, what the user has said about it, and who hears what was decided. */
public record Reading(String name, ReadOptions options, Consumer<String> notes) {

    /** Tells the user of a decision about this file. */
    public void note(String note) {
        notes.accept(name + ": " + note);
    }

    /** What a message calls a setting. */
    public String spell(Setting setting) {
        return options.spell(setting);
    }

    /** A refusal that starts with the file's name. */
    public InvalidInputException refusal(String message) {
        return new InvalidInputException(name + ": " + message);
    }
}
