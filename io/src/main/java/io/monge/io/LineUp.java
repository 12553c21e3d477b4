package io.monge.io;

import io.monge.api.InvalidInputException;
import io.monge.api.Messages;
import io.monge.api.data.Labels;
import io.monge.io.layout.Reading;
import io.monge.io.layout.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Matches a file's lines with a problem's: by label where both have labels, and otherwise by position. */
final class LineUp {
    private LineUp() {}

    /** For each wanted line, where the file has it. */
    static int[] order(Labels own, Labels wanted, String what, Reading reading) {
        // Where incomplete rows were left out elsewhere, this file may have lines to spare, and they kept their
        // positions.
        boolean spare = reading.options().dropsIncompleteRows()
                && own.size() > wanted.size()
                && !wanted.names().isEmpty();
        boolean labelled = spare
                || (!own.names().isEmpty()
                        && !wanted.names().isEmpty()
                        && !own.names().equals(wanted.names()));
        Map<String, Integer> positions = new HashMap<>();
        for (int k = 0; labelled && k < own.size(); k++) {
            positions.put(Words.key(own.get(k)), k);
        }
        List<String> absent = labelled
                ? wanted.names().stream()
                        .filter(label -> !positions.containsKey(Words.key(label)))
                        .toList()
                : List.of();
        // Mere row numbers match by label only if they are the other side's numbers in another order.
        boolean byLabel = labelled && (absent.isEmpty() || (own.areMeaningful() && wanted.areMeaningful()));
        if (byLabel && !absent.isEmpty()) {
            throw new InvalidInputException(reading.name() + " has no " + what + " for " + Messages.list(absent)
                    + "; give it the same labels as the problem, or no labels to go by position");
        } else if (own.size() != wanted.size() && !(spare && byLabel)) {
            throw new InvalidInputException(
                    reading.name() + " has " + own.size() + " " + what + " but " + wanted.size()
                            + " are needed; give exactly one for each, and check for a header or a total that was read as data");
        }
        int[] order = IntStream.range(0, wanted.size())
                .map(k -> byLabel ? positions.getOrDefault(Words.key(wanted.get(k)), k) : k)
                .toArray();
        if (byLabel && Arrays.stream(order).distinct().count() < order.length) {
            throw reading.refusal(
                    "its labels are in another order and some repeat, so they cannot be matched; make them distinct");
        }
        return order;
    }

    static boolean isIdentity(int[] order, Labels own) {
        return order.length == own.size() && IntStream.range(0, order.length).allMatch(k -> order[k] == k);
    }
}
