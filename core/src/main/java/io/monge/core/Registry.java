package io.monge.core;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.spi.Extension;
import io.monge.api.spi.Parameter;
import io.monge.api.spi.Resources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The parts of one kind that an engine knows by name.
 *
 * @param <T> the kind of part
 */
public final class Registry<T> {
    /** A comma ends a value only where another {@code name=} follows, so that a path may contain commas. */
    private static final Pattern SEPARATOR = Pattern.compile(",(?=\\s*[A-Za-z][\\w-]*\\s*=)");

    private final String kind;
    private final Map<String, Entry<T>> entries = new LinkedHashMap<>();

    Registry(String kind) {
        this.kind = kind;
    }

    /** The parts, in the order of their plugins. */
    public List<Entry<T>> entries() {
        return List.copyOf(entries.values());
    }

    /** Makes a part from {@code name} or {@code name:parameter=value,...}, where no value refers to a resource. */
    public T create(String spec) {
        return create(spec, Resources.NONE);
    }

    /**
     * Makes a part from {@code name} or {@code name:parameter=value,...}.
     *
     * @throws InvalidInputException with the known names or parameters, if the text does not fit them
     */
    public T create(String spec, Resources resources) {
        int colon = spec.indexOf(':');
        String name = (colon < 0 ? spec : spec.substring(0, colon)).strip();
        Entry<T> entry = entries.get(name);
        if (entry == null) {
            throw Messages.unknown(kind, name, entries.keySet());
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (String pair : colon < 0 ? new String[0] : SEPARATOR.split(spec.substring(colon + 1), -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2) {
                List<String> known = entry.extension().parameters().stream()
                        .map(Parameter::name)
                        .toList();
                throw new InvalidInputException("'" + pair + "' in '" + spec + "' is not parameter=value; " + name
                        + (known.isEmpty() ? " takes no parameters" : " takes " + String.join(", ", known)));
            } else if (values.put(sides[0].strip(), sides[1].strip()) != null) {
                throw new InvalidInputException("'" + spec + "' sets '" + sides[0].strip() + "' twice; set it once");
            }
        }
        return entry.extension().create(values, resources);
    }

    /** Adds a plugin's parts, and returns a message for each name that was taken already. */
    List<String> add(String plugin, List<Extension<T>> extensions) {
        List<String> clashes = new ArrayList<>();
        for (Extension<T> extension : extensions) {
            Entry<T> first = entries.putIfAbsent(extension.name(), new Entry<>(extension, plugin));
            if (first != null) {
                clashes.add("the " + kind + " '" + extension.name() + "' of " + plugin + " is left out, since "
                        + first.plugin() + " has one of that name; rename or remove one of them");
            }
        }
        return clashes;
    }

    /**
     * A part, and where it comes from.
     *
     * @param <T> the kind of part
     * @param extension its declaration
     * @param plugin the plugin's name, with its jar's where it was loaded from a folder
     */
    public record Entry<T>(Extension<T> extension, String plugin) {}
}
