package io.monge.api.data;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a user calls the rows or columns of a problem; their indices from 0 where they have no names.
 *
 * @param size how many there are
 * @param names their labels, or none
 */
public record Labels(int size, List<String> names) {
    /** Copies the names, of which there must be none or one for each line. */
    public Labels {
        names = List.copyOf(names);
        if (!names.isEmpty() && names.size() != size) {
            throw new InvalidInputException(
                    "there are " + names.size() + " labels for " + size + " lines; give one for each, or none");
        }
    }

    /** Indices alone. */
    public static Labels unnamed(int size) {
        return new Labels(size, List.of());
    }

    /** The given labels. */
    public static Labels of(List<String> names) {
        return new Labels(names.size(), names);
    }

    /** One line's label or index. */
    public String get(int index) {
        return names.isEmpty() ? String.valueOf(index) : names.get(index);
    }

    /** Whether the labels say more than a position: they are not just 0, 1, 2 or 1, 2, 3, or R's V1, V2, V3. */
    public boolean areMeaningful() {
        return !names.isEmpty() && !counts("", 0) && !counts("", 1) && !counts("V", 1) && !counts("X", 1);
    }

    private boolean counts(String prefix, int first) {
        return IntStream.range(0, size).allMatch(k -> names.get(k).equals(prefix + (first + k)));
    }

    /**
     * The line with this label, or else at this index from 0. Labels that only {@linkplain #areMeaningful count the lines}
     * give way to indices, so that a number means the same with or without them.
     *
     * @param kind what a line is, such as "source", for the refusal of a label that is unknown or repeated, or an index out of range
     */
    public int indexOf(String label, String kind) {
        int index = names.indexOf(label);
        if (index >= 0 && areMeaningful()) {
            if (names.lastIndexOf(label) != index) {
                throw new InvalidInputException(
                        "two " + kind + "s are labelled '" + label + "'; give the index from 0 instead");
            }
            return index;
        } else if (label.matches("[0-9]{1,9}")) {
            if (Integer.parseInt(label) >= size) {
                throw new InvalidInputException(
                        "there is no " + kind + " " + label + "; indices run from 0 to " + (size - 1));
            }
            return Integer.parseInt(label);
        } else if (index >= 0) {
            return index;
        }
        throw names.isEmpty()
                ? new InvalidInputException(
                        "the " + kind + "s have no labels, so '" + label + "' is unknown; give an index from 0")
                : Messages.unknown(kind, label, names);
    }
}
